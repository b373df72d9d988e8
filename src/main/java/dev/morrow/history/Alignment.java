package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.WeatherRuns;
import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.method.sameday.TrustedReadings;
import dev.morrow.plant.Bearings;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Sky;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's data over some days, brought onto the grid of any step. A day depends on no later day. */
public final class Alignment {

    private final PlantData data;
    private final Timeline quarters;
    private final Map<Step, Sky> skies = new ConcurrentHashMap<>();

    private final Map<ForecastOrigin, @Nullable QualityFlag[]> flags = new HashMap<>();

    public Alignment(PlantData data, LocalDate first, LocalDate end) {
        this.data = data;
        this.quarters = Timeline.of(data.plant().timezone(), Step.QUARTER, first, end);
    }

    /** From the first day with power to the last. */
    public static Alignment ofHistory(PlantData data) {
        return new Alignment(
                data,
                data.firstPowerDay().orElseThrow(),
                data.lastPowerDay().orElseThrow().plusDays(1));
    }

    public Timeline timeline(Step step) {
        return quarters.at(step);
    }

    public Sky sky(Step step) {
        return skies.computeIfAbsent(step, unused -> Sky.of(data.plant(), timeline(step)));
    }

    public double[] clearSkyKw(Step step) {
        return Exposure.clear(data.plant(), sky(step)).nominalKw();
    }

    /** The finest step at which power was really measured. */
    public Step powerStep() {
        return Step.covering(data.power().stepSeconds());
    }

    public Conditions conditions(Method<?, ?> method, Step step, ForecastOrigin origin) {
        return method.needsWeather() ? cleaned(step, origin) : asMeasured(step, origin);
    }

    /** With the readings that are fit to learn from. */
    public Conditions cleaned(Step step, ForecastOrigin origin) {
        double[] down = flagged(step, origin, flag -> flag == QualityFlag.OUTAGE || flag == QualityFlag.SNOW);
        double[] power = powerKw(step);
        Arrays.setAll(power, i -> down[i] > 0 ? power[i] : Double.NaN);
        return conditions(step, origin, cleanedKw(step, origin), power);
    }

    /** What the method may learn from. Of a day's total, one flagged hour is too small a part to lose the day for. */
    public double[] powerKw(Method<?, ?> method, Step step, ForecastOrigin origin) {
        return method.needsWeather() ? cleanedKw(step, origin) : powerKw(step);
    }

    public Conditions asMeasured(Step step, ForecastOrigin origin) {
        return conditions(
                step, origin, powerKw(step), Series.missing(timeline(step).size()));
    }

    private Conditions conditions(Step step, ForecastOrigin origin, double[] powerKw, double[] downKw) {
        return new Conditions(
                data.plant(),
                timeline(step),
                sky(step),
                weather(step, origin::deadline),
                powerKw,
                onto(data.measured(), step),
                downKw);
    }

    /** At the step of {@link #powerStep}. */
    @Nullable
    public QualityFlag[] flags(ForecastOrigin origin) {
        Timeline own = timeline(powerStep());
        return flags.computeIfAbsent(
                origin,
                unused -> Cleaning.of(
                        asMeasured(powerStep(), origin),
                        data.log().curtailed().onto(own),
                        data.log().spread().onto(own)));
    }

    /** Above 0 for each interval that any quality flag touches. */
    public double[] suspect(Step step, ForecastOrigin origin) {
        return flagged(step, origin, flag -> true);
    }

    private double[] flagged(Step step, ForecastOrigin origin, Predicate<QualityFlag> counts) {
        return timeline(powerStep())
                .series(Arrays.stream(flags(origin))
                        .mapToDouble(flag -> flag != null && counts.test(flag) ? 1 : 0)
                        .toArray())
                .onto(timeline(step));
    }

    public double[] cleanedKw(Step step, ForecastOrigin origin) {
        double[] power = powerKw(step);
        // Where daily totals are all there is, they are learned from, in the shape that physics gives their days.
        double[] suspect = flagged(
                step, origin, flag -> flag != QualityFlag.SPREAD || !data.log().daily());
        if (data.log().daily()) {
            shapeDays(power, timeline(step), asMeasured(step, origin).physicsKw());
        }
        Arrays.setAll(power, i -> suspect[i] > 0 ? Double.NaN : power[i]);
        return power;
    }

    /** As measured, except that a night without readings, or with the inverter's own draw, is 0. */
    public double[] powerKw(Step step) {
        Step own = powerStep();
        Timeline timeline = timeline(own);
        Sky sky = sky(own);
        double[] power = spread(data.power(), own, () -> clearSkyKw(Step.QUARTER));
        for (int day = 0; day < timeline.days(); day++) {
            boolean logged = timeline.hasAny(power, day);
            for (int i = timeline.start(day); logged && i < timeline.start(day + 1); i++) {
                power[i] = power[i] < 0 || (Double.isNaN(power[i]) && !sky.lit(i)) ? 0 : power[i];
            }
        }
        if (data.log().daily()) {
            shapeDays(power, timeline, clearSkyKw(own));
        }
        return spread(timeline.series(power), step, () -> clearSkyKw(Step.QUARTER));
    }

    /** For the same-day correction. */
    public TrustedReadings trustedReadings() {
        double[] curtailed = data.log().curtailed().onto(quarters);
        double[] spread = data.log().spread().onto(quarters);
        return LoggerWatch.of(
                data.power().onto(quarters),
                powerKw(Step.QUARTER),
                clearSkyKw(Step.QUARTER),
                IntStream.range(0, spread.length)
                        .mapToDouble(i -> curtailed[i] > 0 || spread[i] > 0 ? 1 : 0)
                        .toArray(),
                data.plant());
    }

    /** Shares each day's total out as the given curve does. */
    private static void shapeDays(double[] powerKw, Timeline timeline, double[] clearKw) {
        double[] total = timeline.dailyKwh(powerKw);
        double[] clear = timeline.dailyKwh(clearKw);
        Arrays.setAll(
                powerKw,
                i -> clear[timeline.dayOf(i)] > 0
                        ? clearKw[i] * total[timeline.dayOf(i)] / clear[timeline.dayOf(i)]
                        : powerKw[i]);
    }

    public Weather weather(Step step, LongUnaryOperator deadline) {
        Function<WeatherRuns, Weather> known = runs -> onto(runs.asOf(quarters, deadline), step);
        UnaryOperator<Weather> bridged =
                weather -> weather.forecastsPower() ? weather : WeatherGaps.bridge(weather, timeline(step), sky(step));
        Map<String, Weather> sources = new TreeMap<>();
        data.weather().sources().forEach((name, runs) -> sources.put(name, bridged.apply(known.apply(runs))));
        return WeatherGaps.fillFrom(bridged.apply(known.apply(data.weather())), sources);
    }

    private Weather onto(Map<String, Series> columns, Step step) {
        Map<String, double[]> aligned = new TreeMap<>();
        columns.forEach((name, series) -> aligned.put(
                name,
                name.equals(Weather.GHI) || name.equals(Weather.DHI) || name.equals(Weather.POWER)
                        ? spread(series, step, () -> sky(Step.QUARTER).clearGhi())
                        : name.equals(Weather.WIND_DIRECTION)
                                ? bearings(series, timeline(step))
                                : series.onto(timeline(step))));
        return new Weather(timeline(step).size(), aligned);
    }

    private static double[] bearings(Series degrees, Timeline timeline) {
        Series near = degrees.overlapping(timeline.origin(), timeline.epochSecond(timeline.size()));
        return Bearings.mean(near.values(), part -> new Series(near.origin(), near.stepSeconds(), part).onto(timeline));
    }

    /** Where a long interval must be cut, its energy is shared out as a clear sky would, not evenly. */
    private double[] spread(Series series, Step step, Supplier<double[]> quarterShape) {
        int own = series.stepSeconds();
        if (own <= Step.QUARTER.seconds()
                || (step.seconds() % own == 0 && (series.origin() - quarters.origin()) % own == 0)) {
            return series.onto(timeline(step));
        }
        double[] shape = quarterShape.get();
        double[] shapeMean = new Series(
                        series.origin(), own, quarters.series(shape).onto(series.origin(), own, series.values().length))
                .onto(quarters);
        double[] values = series.onto(quarters);
        for (int i = 0; i < values.length; i++) {
            values[i] *= shapeMean[i] > 0 ? shape[i] / shapeMean[i] : 1;
        }
        return quarters.series(values).onto(timeline(step));
    }
}
