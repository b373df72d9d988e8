package dev.morrow.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.morrow.evaluate.Scoring;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's track record as the API gives it. */
public record TrackJson(
        Instant updatedAt,
        @JsonUnwrapped ScoreSheet sheet,
        List<String> alerts,
        List<String> problems,
        List<Notice> notices,
        List<Day> days,
        List<Interval> measured) {
    /** Energies are null for a day that is incomplete. */
    public record Day(
            LocalDate date,
            @Nullable BigDecimal forecastKwh,
            @Nullable BigDecimal measuredKwh,
            @Nullable Double nmaePct,
            @Nullable Double persistenceNmaePct) {}

    public record Interval(String time, @Nullable BigDecimal measuredKw) {}

    /** Measured power is given for the last two days, to be drawn under the forecast. */
    public static TrackJson of(TrackRecord record) {
        Scoring scoring = record.scoring();
        Timeline timeline = scoring.timeline();
        double[] metered = scoring.meteredKw();
        List<Interval> measured = IntStream.range(timeline.start(Math.max(0, timeline.days() - 2)), timeline.size())
                .filter(i -> !Double.isNaN(metered[i]))
                .mapToObj(i -> new Interval(timeline.stamp(i), Decimals.number(metered[i])))
                .toList();
        ScoreSheet sheet = ScoreSheet.of(scoring, List.of(), null, "forecasts as issued", null, List.of());
        List<String> alerts = Notice.texts(record.alerts()), problems = Notice.texts(record.problems());
        return new TrackJson(record.updatedAt(), sheet, alerts, problems, record.notices(), days(scoring), measured);
    }

    static List<Day> days(Scoring scoring) {
        Timeline timeline = scoring.timeline();
        double[] forecast = timeline.dailyKwh(scoring.forecastKw());
        double[] measured = timeline.dailyKwh(scoring.meteredKw());
        return Column.list(timeline.days(), day -> {
            Scoring one = scoring.slice(day, day + 1);
            BigDecimal ours = Decimals.number(forecast[day]), real = Decimals.number(measured[day]);
            return new Day(
                    timeline.date(day),
                    ours,
                    real,
                    one.scores().nmaePct(),
                    one.baseline().nmaePct());
        });
    }
}
