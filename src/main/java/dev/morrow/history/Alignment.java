package dev.morrow.history;

import dev.morrow.input.PlantData;
import dev.morrow.input.WeatherRuns;
import dev.morrow.input.reader.PowerLog;
import dev.morrow.plant.Bearings;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.solar.Exposure;
import dev.morrow.solar.Sky;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Brings the series that {@link AsOf} lets through onto the grid of any step. */
final class Alignment {
    private static final Set<String> SHAPED_BY_SUN =
            Set.of(Weather.GHI, Weather.DHI, Weather.POA, Weather.SATELLITE_GHI, Weather.POWER);

    private final PlantData data;
    private final Timeline quarters;
    private final Function<Step, Sky> skyOf;
    private final Map<Step, Sky> skies = new ConcurrentHashMap<>();

    Alignment(PlantData all, LocalDate first, LocalDate end) {
        this.data = all.declaredBefore(end);
        this.quarters = Timeline.of(data.plant().timezone(), Step.QUARTER, first, end);
        this.skyOf = step -> Sky.of(data.plant(), timeline(step));
    }

    private Alignment(PlantData data, Timeline quarters, Function<Step, Sky> skyOf) {
        this.data = data;
        this.quarters = quarters;
        this.skyOf = skyOf;
    }

    /** Some of its days. */
    Alignment within(LocalDate first, LocalDate end) {
        int from = quarters.day(first), to = quarters.day(end);
        Function<Step, Sky> part = step ->
                sky(step).slice(timeline(step).start(from), timeline(step).start(to));
        return new Alignment(data, quarters.slice(from, to), part);
    }

    /** Some of its days as they were known at the instant, without the measured weather, which no forecast uses. */
    Alignment rewound(Instant instant, LocalDate first, LocalDate end) {
        PlantData then = data.withPowerAlone().endedBy(instant);
        Alignment days = within(first, end);
        return data.plant().before(end).equals(data.plant())
                ? new Alignment(then, days.quarters, days.skyOf)
                : new Alignment(then, days.quarters.first(), days.quarters.end());
    }

    /** Whether the other has the same plant, and the same readings of these days, up to the given one. */
    boolean agreesWith(Alignment other, LocalDate end) {
        Timeline days = quarters.slice(0, quarters.day(end));
        Instant last = days.instant(days.days());
        return data.plant().equals(other.data.plant())
                && data.events().before(last).equals(other.data.events().before(last))
                && data.power().stepSeconds() == other.data.power().stepSeconds()
                && Arrays.equals(data.power().onto(days), other.data.power().onto(days));
    }

    PlantData data() {
        return data;
    }

    Timeline timeline(Step step) {
        return quarters.at(step);
    }

    Sky sky(Step step) {
        return skies.computeIfAbsent(step, skyOf);
    }

    double[] clearSkyKw(Step step) {
        return Exposure.clear(data.plant(), sky(step)).nominalKw();
    }

    Step powerStep() {
        return Step.covering(data.power().stepSeconds());
    }

    Weather measured(Step step) {
        return onto(data.measured(), step);
    }

    /** As measured, except that a night without readings, or with the inverter's own draw, is 0. */
    double[] meteredKw(Step step) {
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
        shapeDays(power, timeline, () -> clearSkyKw(own));
        return spread(timeline.series(power), step, () -> clearSkyKw(Step.QUARTER));
    }

    /** The intervals whose readings a declared event may explain. It takes all of a day of which only the total is known. */
    BitSet underEvents(Step step) {
        BitSet held = new BitSet();
        if (data.events().during(quarters).all().isEmpty()) {
            return held;
        }
        Timeline own = timeline(powerStep()), asked = timeline(step);
        BitSet readings = data.events().explain(own, meteredKw(powerStep()), () -> clearSkyKw(powerStep()));
        totalDays().stream()
                .filter(day -> !readings.get(own.start(day), own.start(day + 1)).isEmpty())
                .forEach(day -> readings.set(own.start(day), own.start(day + 1)));
        double[] share =
                own.series(Column.of(own.size(), i -> readings.get(i) ? 1 : 0)).onto(asked);
        IntStream.range(0, share.length).filter(i -> share[i] > 0).forEach(held::set);
        return held;
    }

    TrustedReadings trustedReadings() {
        double[] spread = data.log().spread().onto(quarters);
        double[] metered = meteredKw(Step.QUARTER);
        BitSet held = curtailed(metered);
        double[] logged = data.power().onto(quarters);
        BitSet declared = underEvents(Step.QUARTER);
        held.or(declared);
        declared.stream().forEach(i -> logged[i] = Double.NaN);
        LoggerWatch watch =
                new LoggerWatch(quarters, sky(Step.QUARTER), logged, clearSkyKw(Step.QUARTER), data.plant());
        return watch.trusted(metered, i -> held.get(i) || spread[i] > 0);
    }

    /** The quarter hours that are flagged so, or that the export limit may have held back. */
    BitSet curtailed(double[] meteredKw) {
        // Without the weather, a usual sky stands for what was possible.
        double[] usual = Column.map(clearSkyKw(Step.QUARTER), kw -> kw / 2);
        BitSet held = HeldBack.byExportLimit(quarters, meteredKw, usual, data.plant());
        double[] flagged = data.log().curtailed().onto(quarters);
        IntStream.range(0, flagged.length).filter(i -> flagged[i] > 0).forEach(held::set);
        return held;
    }

    /** The days of which only the total is known. */
    BitSet totalDays() {
        Timeline hours = timeline(Step.HOUR);
        double[] spread = data.log().spread().onto(hours);
        BitSet days = new BitSet();
        for (int day = 0; day < hours.days(); day++) {
            DoubleStream marks = Arrays.stream(hours.slice(spread, day, day + 1));
            days.set(day, data.log().daily() || marks.allMatch(mark -> mark > PowerLog.DAY_TOTAL - 1e-6));
        }
        return days;
    }

    /** Shares the total of each such day out as the given curve does. */
    void shapeDays(double[] powerKw, Timeline timeline, Supplier<double[]> curve) {
        BitSet days = totalDays();
        double[] shape = days.isEmpty() ? powerKw : curve.get();
        double[] total = timeline.dailyKwh(powerKw);
        double[] whole = timeline.dailyKwh(shape);
        days.stream()
                .filter(day -> whole[day] > 0)
                .forEach(day -> IntStream.range(timeline.start(day), timeline.start(day + 1))
                        .forEach(i -> powerKw[i] = shape[i] * total[day] / whole[day]));
    }

    Weather weather(Step step, LongUnaryOperator deadline) {
        Function<WeatherRuns, Weather> known = runs -> onto(runs.asOf(quarters, deadline), step);
        UnaryOperator<Weather> bridged =
                weather -> weather.forecastsPower() ? weather : WeatherGaps.bridge(weather, timeline(step), sky(step));
        Map<String, Weather> sources = new TreeMap<>();
        data.weather().sources().forEach((name, runs) -> sources.put(name, bridged.apply(known.apply(runs))));
        return WeatherGaps.joined(bridged.apply(known.apply(data.weather())), sources, timeline(step));
    }

    private Weather onto(Map<String, Series> columns, Step step) {
        Map<String, double[]> aligned = new TreeMap<>();
        columns.forEach((name, series) -> aligned.put(
                name,
                SHAPED_BY_SUN.contains(name)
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
