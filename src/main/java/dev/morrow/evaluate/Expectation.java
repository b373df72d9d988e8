package dev.morrow.evaluate;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.expected.Incident;
import dev.morrow.expected.Watched;
import dev.morrow.history.AsOf;
import dev.morrow.history.History;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a plant should have made in its observed light, beside what it did.
 *
 * @param powerKw of the healthy plant; missing where that is not known
 * @param dailyKwh missing unless nearly all of the day is known
 * @param allowedKwh the same, less what declared events and the export limit took
 * @param vouched the days on which it made as much as its present state speaks for
 * @param open the incident that has not ended
 */
public record Expectation(
        Series powerKw,
        double[] dailyKwh,
        double[] allowedKwh,
        Set<LocalDate> vouched,
        @Nullable Incident open) {
    /** Of a day's clear-sky energy. What was metered stands in for so much. */
    private static final double MOST_UNKNOWN = 0.1;

    /** Empty without observed light. */
    public static Optional<Expectation> of(History history, LocalDate first, LocalDate end, Instant now) {
        Timeline quarters = Timeline.of(history.plant().timezone(), Step.QUARTER, first, end);
        return history.lit(first, end, now)
                .flatMap(known -> known.watched().map(watched -> of(known, watched, quarters)));
    }

    private static Expectation of(AsOf known, Watched watched, Timeline quarters) {
        UnaryOperator<double[]> cut =
                values -> known.timeline(Step.QUARTER).series(values).onto(quarters);
        double[] expected = watched.expected().onto(quarters),
                metered = cut.apply(known.meteredKw(Step.QUARTER)),
                clear = cut.apply(known.clearSkyKw(Step.QUARTER));
        double[] unknown = quarters.dailyKwh(Column.of(clear.length, i -> Double.isNaN(expected[i]) ? clear[i] : 0)),
                whole = quarters.dailyKwh(clear);
        double[] telling = quarters.daily(day -> unknown[day] <= MOST_UNKNOWN * whole[day] ? 1 : Double.NaN);
        double[] filled =
                Column.of(clear.length, i -> telling[i] * (Double.isNaN(expected[i]) ? metered[i] : expected[i]));
        double[] allowed = known.data()
                .events()
                .knownAt(Instant.MAX)
                .leave(quarters, filled, requireNonNullElse(known.plant().exportLimitKw(), Double.POSITIVE_INFINITY));
        return new Expectation(
                quarters.series(expected),
                quarters.dailyKwh(filled),
                quarters.dailyKwh(allowed),
                watched.levels().vouchedDays(),
                watched.incidents().stream()
                        .filter(incident -> incident.until() == null)
                        .findFirst()
                        .orElse(null));
    }
}
