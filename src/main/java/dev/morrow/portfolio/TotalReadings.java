package dev.morrow.portfolio;

import static java.util.Objects.requireNonNull;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Adds up what plants measured, to set a total's forecast beside. An interval is scored if every plant has a reading of it. */
public final class TotalReadings {
    private final Timeline quarters;
    private final Map<Sum, double[]> sums = new EnumMap<>(Sum.class);
    private Step step;

    private enum Sum {
        MEASURED,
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
        sums.forEach((sum, kw) -> {
            double[] own = plant.timeline()
                    .series(
                            switch (sum) {
                                case MEASURED -> plant.measuredKw();
                                case METERED -> plant.meteredKw();
                                case UNTHROTTLED -> plant.unthrottledKw();
                                case PERSISTENCE -> plant.persistenceKw();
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
        double[] clear = mean(Sum.CLEAR_SKY), measured = mean(Sum.MEASURED), metered = mean(Sum.METERED);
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

    /** Missing where any quarter hour of the interval is. */
    private double[] mean(Sum sum) {
        double[] kw = requireNonNull(sums.get(sum));
        int parts = 4 / step.perHour();
        return Column.of(
                kw.length / parts, i -> Column.sum(i * parts, (i + 1) * parts, quarter -> kw[quarter]) / parts);
    }
}
