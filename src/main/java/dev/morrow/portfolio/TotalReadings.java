package dev.morrow.portfolio;

import static java.util.Objects.requireNonNull;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Adds up what plants measured, to set a total's forecast beside. An interval is scored if every plant has a reading of it, unless
 * declared events hold back much of the total.
 */
public final class TotalReadings {
    /** In a large fleet, some plant nearly always has an event. */
    private static final double MOST_UNDER_EVENTS = 0.1;

    private final Set<String> withEvents = new TreeSet<>();
    private final Timeline quarters;
    private final Map<Sum, double[]> sums = new EnumMap<>(Sum.class);
    private Step step;

    private enum Sum {
        UNDER_EVENTS,
        METERED,
        UNTHROTTLED,
        PERSISTENCE,
        CLEAR_SKY,
        SUSPECT
    }

    /** At the step of the days, unless a plant's readings have a longer one. */
    public TotalReadings(Timeline days) {
        quarters = days.at(Step.QUARTER);
        step = days.step();
        Arrays.stream(Sum.values()).forEach(sum -> sums.put(sum, new double[quarters.size()]));
    }

    /**
     * Adds a plant.
     *
     * @param days those on which the plant is in the total
     */
    public void add(Scoring plant, IntPredicate days) {
        step = Collections.max(List.of(step, plant.timeline().step()));
        double[] metered = plant.meteredKw();
        int perDay = 24 * plant.timeline().step().perHour();
        if (plant.underEventsKw() != null) {
            withEvents.add(plant.plant().name());
        }
        sums.forEach((sum, kw) -> {
            double[] own = plant.timeline()
                    .series(
                            switch (sum) {
                                case UNDER_EVENTS ->
                                    Column.of(
                                            metered.length,
                                            i -> Double.isNaN(plant.measuredKw()[i]) && !Double.isNaN(metered[i])
                                                    ? Math.max(metered[i], plant.clearSkyKw()[i])
                                                    : 0);
                                case METERED -> metered;
                                case UNTHROTTLED -> plant.unthrottledKw();
                                case PERSISTENCE ->
                                    Column.of(
                                            metered.length,
                                            i -> Double.isNaN(plant.persistenceKw()[i]) && i >= perDay
                                                    ? metered[i - perDay]
                                                    : plant.persistenceKw()[i]);
                                case CLEAR_SKY -> plant.clearSkyKw();
                                case SUSPECT -> plant.suspect();
                            })
                    .onto(quarters);
            Arrays.setAll(kw, i -> kw[i] + (days.test(quarters.dayOf(i)) ? own[i] : 0));
        });
    }

    /** For days on which a plant's readings cannot be had. */
    public void blank(IntPredicate days) {
        sums.values().forEach(kw -> Arrays.setAll(kw, i -> days.test(quarters.dayOf(i)) ? Double.NaN : kw[i]));
    }

    public Timeline timeline() {
        return quarters.at(step);
    }

    public Scoring beside(Plant total, Forecast forecast, boolean nights) {
        return beside(
                total,
                forecast.powerKw(step),
                forecast.band().at(step),
                forecast.band().dayKwh(),
                nights);
    }

    /** The forecast is on its {@link #timeline}. */
    public Scoring beside(Plant total, double[] forecastKw, Quantiles quantiles, Quantiles dayKwh, boolean nights) {
        double[] clear = mean(Sum.CLEAR_SKY), metered = mean(Sum.METERED);
        BitSet explained = explained();
        double[] measured = Column.of(clear.length, i -> explained.get(i) ? Double.NaN : metered[i]);
        double[] underEvents = Column.of(clear.length, i -> Double.isNaN(measured[i]) ? metered[i] : Double.NaN);
        Arrays.setAll(measured, i -> nights || clear[i] > 0 ? measured[i] : Double.NaN);
        return new Scoring(
                total,
                timeline(),
                forecastKw,
                quantiles,
                dayKwh,
                measured,
                mean(Sum.UNTHROTTLED),
                mean(Sum.PERSISTENCE),
                clear,
                mean(Sum.SUSPECT),
                nights,
                List.of(),
                Series.known(underEvents) == 0 ? null : underEvents);
    }

    /** A day that events take most of goes whole, since its night alone would flatter the forecast. */
    private BitSet explained() {
        double[] clear = mean(Sum.CLEAR_SKY), held = mean(Sum.UNDER_EVENTS);
        Timeline intervals = timeline();
        BitSet explained = new BitSet();
        IntStream.range(0, clear.length)
                .filter(i -> held[i] > MOST_UNDER_EVENTS * clear[i])
                .forEach(explained::set);
        for (int day = 0; day < intervals.days(); day++) {
            int from = intervals.start(day), to = intervals.start(day + 1);
            if (2 * Column.sum(from, to, i -> explained.get(i) ? clear[i] : 0) > Column.sum(from, to, i -> clear[i])) {
                explained.set(from, to);
            }
        }
        return explained;
    }

    /** Whose events keep intervals from being scored. */
    public List<Notice> notices() {
        int count = explained().cardinality();
        return count == 0
                ? List.of()
                : List.of(NoticeKind.EVENT.of(
                        "unscored",
                        Decimals.of(count * step.hours())
                                + " hours of the total are not scored, for the declared events of "
                                + Portfolio.named(withEvents)));
    }

    /** Missing where any quarter hour of the interval is. */
    private double[] mean(Sum sum) {
        double[] kw = requireNonNull(sums.get(sum));
        int parts = 4 / step.perHour();
        return Column.of(
                kw.length / parts, i -> Column.sum(i * parts, (i + 1) * parts, quarter -> kw[quarter]) / parts);
    }
}
