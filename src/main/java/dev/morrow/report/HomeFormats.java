package dev.morrow.report;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.BadInputException;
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
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A forecast in the shapes that home-energy software reads. */
record HomeFormats(Forecast forecast, Step step, int[] shown) {
    HomeFormats(IssuedForecast issued, View view) {
        this(issued.forecast(), view.step(), view.shown(issued));
    }

    record Batcontrol(List<Slot> rates) {}

    record Slot(String start, String end, @Nullable BigDecimal value) {}

    record Emhass(Map<String, @Nullable BigDecimal> pvPowerForecast) {}

    record Solcast(List<Period> forecasts) {}

    record Period(
            @Nullable BigDecimal pvEstimate,
            @Nullable BigDecimal pvEstimate10,
            @Nullable BigDecimal pvEstimate90,
            Instant periodEnd,
            String period) {}

    /** In watts. evcc takes a quarter hour's value for the power at its start, and that of a longer slot for its mean. */
    List<Slot> evcc() {
        if (step != Step.QUARTER) {
            return means();
        }
        double[] power = forecast.powerKw(step);
        return slots(i -> i == 0 || Double.isNaN(power[i - 1]) ? power[i] : (power[i - 1] + power[i]) / 2);
    }

    /** Mean watts. */
    Batcontrol batcontrol() {
        if (step != Step.QUARTER) {
            throw new BadInputException("batcontrol reads only quarter hours. Leave the step out.");
        }
        return new Batcontrol(means());
    }

    private List<Slot> means() {
        double[] power = forecast.powerKw(step);
        return slots(i -> power[i]);
    }

    private List<Slot> slots(IntToDoubleFunction kw) {
        Timeline timeline = forecast.timeline().at(step);
        return Arrays.stream(shown)
                .mapToObj(i -> new Slot(
                        timeline.stamp(i),
                        timeline.stamp(i + 1),
                        Decimals.number(Math.rint(1e5 * kw.applyAsDouble(i)) / 100)))
                .toList();
    }

    /** In watts, by time, so that EMHASS lines it up with its own steps. */
    Emhass emhass() {
        Map<String, @Nullable BigDecimal> watts = new LinkedHashMap<>();
        means().forEach(slot -> watts.put(slot.start, slot.value));
        return new Emhass(watts);
    }

    /** In kW, stamped at the end. */
    Solcast solcast() {
        Timeline timeline = forecast.timeline().at(step);
        double[] power = forecast.powerKw(step);
        Quantiles band = forecast.band().at(step);
        return new Solcast(Arrays.stream(shown)
                .mapToObj(i -> new Period(
                        Decimals.number(power[i]),
                        Decimals.number(band.at(i, 10)),
                        Decimals.number(band.at(i, 90)),
                        Instant.ofEpochSecond(timeline.epochSecond(i + 1)),
                        "PT" + step.seconds() / 60 + "M"))
                .toList());
    }
}
