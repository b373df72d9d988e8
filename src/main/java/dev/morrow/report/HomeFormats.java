package dev.morrow.report;

import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A forecast in the shapes that home-energy software reads. */
record HomeFormats(Forecast forecast, Step step) {
    record Slot(String start, String end, @Nullable BigDecimal value) {}

    record Emhass(Map<String, @Nullable BigDecimal> pvPowerForecast) {}

    record Solcast(List<Period> forecasts) {}

    record Period(
            @Nullable BigDecimal pvEstimate,
            @Nullable BigDecimal pvEstimate10,
            @Nullable BigDecimal pvEstimate90,
            Instant periodEnd,
            String period) {}

    /** In watts. */
    List<Slot> evcc() {
        Timeline timeline = forecast.timeline().at(step);
        double[] power = forecast.powerKw(step);
        return Arrays.stream(ForecastFormat.known(power))
                .mapToObj(i -> new Slot(
                        timeline.stamp(i), timeline.stamp(i + 1), Decimals.number(Math.rint(1e5 * power[i]) / 100)))
                .toList();
    }

    /** In watts, by time, so that EMHASS lines it up with its own steps. */
    Emhass emhass() {
        Map<String, @Nullable BigDecimal> watts = new LinkedHashMap<>();
        evcc().forEach(slot -> watts.put(slot.start, slot.value));
        return new Emhass(watts);
    }

    /** In kW, stamped at the end. */
    Solcast solcast() {
        Timeline timeline = forecast.timeline().at(step);
        double[] power = forecast.powerKw(step);
        Quantiles band = forecast.band().at(step);
        return new Solcast(Arrays.stream(ForecastFormat.known(power))
                .mapToObj(i -> new Period(
                        Decimals.number(power[i]),
                        Decimals.number(band.at(i, 10)),
                        Decimals.number(band.at(i, 90)),
                        Instant.ofEpochSecond(timeline.epochSecond(i + 1)),
                        "PT" + step.seconds() / 60 + "M"))
                .toList());
    }
}
