package dev.morrow.chain;

import static java.util.Objects.requireNonNull;

import dev.morrow.band.Spread;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Band;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Layer;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Resampling;
import dev.morrow.solar.Sky;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A forecast on its way through the chain.
 *
 * @param kwAfter its power after each stage so far: at the method's step up to the band, and in quarter hours from there
 */
public record Draft(
        Timeline quarters,
        double[] clearSkyKw,
        NavigableMap<Stage, Series> kwAfter,
        Spread spread,
        List<Notice> notices) {

    /** What a typical plant of that size and direction would make of the weather. */
    static Draft ofPhysics(Window window) {
        Conditions days = window.days();
        Timeline quarters = days.timeline().at(Step.QUARTER);
        double[] clear =
                Exposure.clear(days.plant(), Sky.of(days.plant(), quarters)).nominalKw();
        var physics = new TreeMap<>(Map.of(Stage.PHYSICS, days.timeline().series(days.physicsKw())));
        return new Draft(quarters, clear, physics, Spread.of(Band.missing(quarters), days.timeline()), List.of());
    }

    public double[] powerKw() {
        return kwAfter.lastEntry().getValue().values();
    }

    double[] powerKw(Stage after) {
        return requireNonNull(kwAfter.get(after)).values();
    }

    /** The next draft, whose power may be at any step. */
    Draft after(Stage stage, double[] powerKw, Spread next, List<Notice> more) {
        NavigableMap<Stage, Series> layers = new TreeMap<>(kwAfter);
        int seconds = Step.QUARTER.seconds() * Math.max(1, quarters.size() / Math.max(1, powerKw.length));
        layers.put(stage, new Series(quarters.origin(), seconds, powerKw));
        return new Draft(quarters, clearSkyKw, layers, next, Notice.merged(List.of(notices, more)));
    }

    /** Power at the step of those days, in its quarter hours. */
    double[] inQuarters(double[] kw, Conditions days) {
        return Resampling.convert(
                kw, days.timeline().step(), quarters, clearSkyKw, days.plant().limitKw());
    }

    /** From the band on. */
    public Forecast forecast() {
        return forecast(kwAfter.lastKey());
    }

    Forecast forecast(Stage after) {
        return new Forecast(quarters, powerKw(after), clearSkyKw, spread.band(), notices);
    }

    /** The energy after each stage, for each day that is forecast whole. A stage that has nothing to say of a day is left out. */
    public List<Layer> layers() {
        double[] whole = forecast().dailyKwh();
        List<Layer> layers = new ArrayList<>();
        kwAfter.forEach((stage, kw) -> {
            double[] power = kw.onto(quarters);
            // Members give nothing for the night.
            double[] kwh = quarters.dailyKwh(Column.map(power, value -> value > 0 ? value : 0));
            IntStream.range(0, kwh.length)
                    .filter(day -> !Double.isNaN(whole[day]) && quarters.hasAny(power, day))
                    .forEach(day -> layers.add(new Layer(quarters.date(day), stage.key(), kwh[day])));
        });
        return layers;
    }
}
