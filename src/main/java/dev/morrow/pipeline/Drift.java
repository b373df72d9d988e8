package dev.morrow.pipeline;

import dev.morrow.stats.Scores;
import java.util.List;

/** Signs, in the forecasts really issued, that a plant or its model has changed. */
final class Drift {
    private static final int WEEK = 7;
    private static final int LEAST_DAYS_SCORED = 4;

    private Drift() {}

    static boolean skillFell(Scoring scoring) {
        int days = scoring.timeline().days();
        Scores week = scoring.slice(Math.max(0, days - WEEK), days).scores();
        Double skill = week.skillPct();
        return week.intervals() >= LEAST_DAYS_SCORED * 24 && skill != null && skill < 0;
    }

    static List<String> alerts(Scoring scoring) {
        return skillFell(scoring)
                ? List.of(
                        "over the last week, forecasts were worse than repeating the day before; the model is retrained early")
                : List.of();
    }
}
