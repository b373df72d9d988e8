package dev.morrow.report;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The day that is under way. Its energy is what was produced, plus the gap, plus what remains.
 *
 * @param producedKwh as measured, up to the forecast's last reading; null if there has been none today
 * @param gapKwh the estimate for the time that is over and has no readings
 * @param remainingKwh from now to midnight; null, like the next hour's, if part of that could not be forecast
 */
public record Today(
        @Nullable BigDecimal producedKwh,
        @Nullable BigDecimal gapKwh,
        @Nullable BigDecimal remainingKwh,
        @Nullable BigDecimal nextHourKwh) {
    /** Null unless the forecast covers the present. That moves in quarter hours, so that an answer keeps its ETag meanwhile. */
    static @Nullable Today of(IssuedForecast issued, View view) {
        long quarter = Step.QUARTER.seconds();
        long now = Math.max(
                issued.issuedAt().getEpochSecond(),
                requireNonNullElse(view.now(), issued.issuedAt()).getEpochSecond() / quarter * quarter);
        Timeline timeline = issued.forecast().timeline();
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochSecond(now), timeline.zone());
        if (!issued.covers(day)) {
            return null;
        }
        Double produced =
                day.equals(LocalDate.ofInstant(issued.issuedAt(), timeline.zone())) ? issued.producedKwh() : null;
        Series power = timeline.series(issued.forecast().powerKw());
        int index = timeline.day(day);
        double remaining = energy(power, now, timeline.instant(index + 1).getEpochSecond());
        // Readings of the quarter hour under way may be ahead of its forecast.
        double gap = issued.forecast().dailyKwh()[index] - remaining - requireNonNullElse(produced, 0.0);
        return new Today(
                Decimals.number(requireNonNullElse(produced, Double.NaN)),
                Decimals.number(Math.max(0, gap)),
                Decimals.number(gap < 0 ? Math.max(0, remaining + gap) : remaining),
                Decimals.number(energy(power, now, now + 3600)));
    }

    private static double energy(Series kw, long from, long to) {
        double[] within = kw.overlapping(from, to).values();
        return Series.known(within) < within.length
                ? Double.NaN
                : kw.onto(from, (int) (to - from), 1)[0] * (double) (Math.min(to, kw.end()) - from) / 3600;
    }

    String text(int places) {
        Function<@Nullable BigDecimal, String> kwh =
                value -> value == null ? "unknown" : Decimals.fixed(value.doubleValue(), places) + " kWh";
        boolean gaps = gapKwh != null && gapKwh.doubleValue() >= 0.5 * Math.pow(10, -places);
        return "Produced so far: " + (producedKwh == null && gapKwh != null ? "no readings" : kwh.apply(producedKwh))
                + (gaps
                        ? ", and about " + kwh.apply(gapKwh) + " estimated where readings are missing or still to come"
                        : "")
                + ". Remaining today: " + kwh.apply(remainingKwh) + ". Next hour: " + kwh.apply(nextHourKwh) + ".\n";
    }
}
