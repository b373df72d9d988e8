package dev.morrow.input.openmeteo;

import dev.morrow.input.reader.WeatherLayer;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a model's live forecast reaches. A reply does not say when its run was made, but each new run reaches further.
 *
 * @param since when a reply first reached that far
 */
record LiveReach(Instant end, Instant since) {
    /** Every model runs at least twice a day. */
    private static final Duration LONGEST_STANDSTILL = Duration.ofHours(25);

    /** Of a reply. It is an outage if that has nothing for the coming day, or is days old. */
    static LiveReach of(List<WeatherLayer> reply, @Nullable LiveReach last, Instant now) {
        List<Series> light = reply.stream()
                .flatMap(layer -> Stream.of(Weather.GHI, Weather.CLOUD_COVER)
                        .flatMap(name -> Stream.ofNullable(layer.columns().get(name))))
                .toList();
        Instant end = light.stream()
                .flatMap(series -> series.knownUntil().stream())
                .max(Comparator.naturalOrder())
                .filter(now::isBefore)
                .orElseThrow(() -> new Outage(Outage.Scope.MODEL, "its forecast is empty"));
        // A live reply begins with the day before, in UTC, give or take its stamps. The hour allows for a clock that is
        // a little ahead.
        long yesterday =
                now.minus(Duration.ofHours(25)).truncatedTo(ChronoUnit.DAYS).getEpochSecond();
        boolean misdated = light.stream()
                .allMatch(series ->
                        series.origin() < yesterday - Duration.ofHours(12).toSeconds());
        LiveReach reach =
                last != null && last.end.equals(end) && !last.since.isAfter(now) ? last : new LiveReach(end, now);
        if (misdated || reach.since.plus(LONGEST_STANDSTILL).isBefore(now)) {
            throw new Outage(Outage.Scope.MODEL, "its forecast is over a day old");
        }
        return reach;
    }
}
