package dev.morrow.report;

import dev.morrow.pipeline.IssuedForecast;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Morrow's own JSON for a forecast. */
record ForecastJson(
        String plant,
        String method,
        String model,
        Instant issuedAt,
        String timezone,
        String step,
        List<Day> days,
        List<Interval> intervals,
        List<String> warnings) {
    /** @param energyKwh null if part of the day could not be forecast */
    record Day(LocalDate date, @Nullable BigDecimal energyKwh) {}

    record Interval(
            String time,
            @Nullable BigDecimal powerKw,
            @Nullable BigDecimal clearSkyKw) {}

    static ForecastJson of(IssuedForecast issued, View view) {
        Forecast forecast = issued.forecast();
        Timeline timeline = forecast.timeline().at(view.step());
        double[] power = forecast.powerKw(view.step());
        double[] clear = forecast.clearSkyKw(view.step());
        double[] energy = forecast.dailyKwh();
        return new ForecastJson(
                issued.plant().name(),
                issued.method(),
                issued.model(),
                issued.issuedAt(),
                timeline.zone().getId(),
                view.step().toString(),
                IntStream.range(0, energy.length)
                        .mapToObj(day -> new Day(timeline.date(day), Decimals.number(energy[day])))
                        .toList(),
                Arrays.stream(ForecastFormat.known(power))
                        .mapToObj(i ->
                                new Interval(timeline.stamp(i), Decimals.number(power[i]), Decimals.number(clear[i])))
                        .toList(),
                forecast.warnings());
    }
}
