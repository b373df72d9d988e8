package dev.morrow.monitor;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Signs, in the forecasts really issued, that a plant or its model has changed. */
final class Alerts {
    private static final int WEEK = 7;
    private static final int LEAST_DAYS_SCORED = 4;

    /** By chance, a day falls below p10 once in ten; three in a row, a few times a year at most. */
    private static final int DAYS_BELOW_BAND = 3;

    private Alerts() {}

    static boolean skillFell(Scoring scoring) {
        int days = scoring.timeline().days();
        Scores week = scoring.slice(Math.max(0, days - WEEK), days).scores();
        Double skill = week.skillPct();
        return week.intervals() >= LEAST_DAYS_SCORED * 24 && skill != null && skill < 0;
    }

    /** @param vouched the days whose output the observed light explains */
    static List<Notice> alerts(Scoring scoring, Set<LocalDate> vouched) {
        List<Notice> alerts = new ArrayList<>();
        Timeline timeline = scoring.timeline();
        double[] measured = timeline.dailyKwh(scoring.measuredKw());
        int low = 0;
        // The last day may not be over yet.
        int last = timeline.days() - (Double.isNaN(measured[timeline.days() - 1]) ? 2 : 1);
        while (low <= last
                && !vouched.contains(timeline.date(last - low))
                && measured[last - low] < scoring.dayKwh().at(last - low, 10)) {
            low++;
        }
        if (low >= DAYS_BELOW_BAND) {
            alerts.add(NoticeKind.BELOW_BAND
                    .of("the plant has run below its band for " + low + " days, since " + timeline.date(last - low + 1)
                            + "; look for a fault, soiling or snow")
                    .during(timeline.instant(last - low + 1), null));
        }
        if (skillFell(scoring)) {
            alerts.add(
                    NoticeKind.WORSE_THAN_PERSISTENCE.of(
                            "over the last week, forecasts were worse than repeating the day before; the model is retrained early"));
        }
        return alerts;
    }
}
