package dev.morrow.battery;

import dev.morrow.battery.Site.Flow;
import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Column;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Series;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Sample;
import dev.morrow.stats.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A battery run through some days.
 *
 * @param chargeAboveKw the feed-in above which it was told to charge
 */
public record Simulation(
        Strategy strategy,
        Site site,
        Timeline timeline,
        double[] powerKw,
        double[] loadKw,
        double[] chargeAboveKw,
        List<Flow> flows) {
    /** Planning on a little less than the median keeps a dull afternoon from leaving the battery empty. */
    private static final double PLANNED_LEVEL = 30;

    private static final double FULL = 0.99;

    /** Sums over the days. Self-consumption is the share of production that was neither fed in nor curtailed. */
    public record Totals(
            String strategy,
            @Nullable Double selfConsumptionPct,
            double peakFeedInKw,
            double meanDailyPeakKw,
            double curtailedKwh,
            double cycles,
            double hoursFull,
            double boughtKwh) {}

    /** What the forecast-led strategy would do if the forecast came true. */
    public static Simulation plan(Site site, Load load, Forecast forecast, Step step, double storedKwh) {
        Timeline timeline = forecast.timeline().at(step);
        double[] surplus = planned(forecast.band().at(step), load, timeline);
        double[] power = forecast.powerKw(step);
        return run(Strategy.FORECAST, site, 0, timeline, power, load.expected(timeline), surplus, storedKwh);
    }

    /** Each strategy from an empty battery, deciding on the day-ahead forecast and settling on measured power. */
    public static List<Simulation> replay(Site site, Load load, Scoring history) {
        Timeline timeline = history.timeline();
        double[] actual = load.actual(timeline);
        double[] planned = planned(history.quantiles(), load, timeline);
        return Arrays.stream(Strategy.values())
                .map(strategy ->
                        run(strategy, site, history.kwp() / 2, timeline, history.meteredKw(), actual, planned, 0))
                .toList();
    }

    private static double[] planned(Quantiles forecast, Load load, Timeline timeline) {
        double[] expected = load.expected(timeline);
        return Column.of(expected.length, i -> forecast.at(i, PLANNED_LEVEL) - expected[i]);
    }

    /** An interval without measured power passes with nothing happening. */
    static Simulation run(
            Strategy strategy,
            Site site,
            double shavingKw,
            Timeline timeline,
            double[] powerKw,
            double[] loadKw,
            double[] plannedSurplusKw,
            double storedKwh) {
        double hours = timeline.step().hours();
        double[] levels = new double[powerKw.length];
        List<Flow> flows = new ArrayList<>();
        double stored = storedKwh;
        for (int i = 0; i < powerKw.length; i++) {
            levels[i] = switch (strategy) {
                case SELF_CONSUMPTION -> 0;
                case PEAK_SHAVING -> shavingKw;
                case FORECAST ->
                    site.chargeAbove(plannedSurplusKw, i, timeline.start(timeline.dayOf(i) + 1), stored, hours);
            };
            flows.add(site.settle(Double.isNaN(powerKw[i]) ? 0 : powerKw[i] - loadKw[i], levels[i], stored, hours));
            stored = flows.get(i).storedKwh();
        }
        return new Simulation(strategy, site, timeline, powerKw, loadKw, levels, flows);
    }

    public Totals totals() {
        double[] fed = Column.of(flows, flow -> Math.max(0, flow.gridKw()));
        double curtailed = kwh(Flow::curtailedKw);
        double produced =
                Sample.mean(powerKw) * Series.known(powerKw) * timeline.step().hours();
        int[] days = Column.rows(timeline.days(), day -> timeline.hasAny(powerKw, day));
        double peaks = Column.sum(days, day -> Sample.max(fed, timeline.start(day), timeline.start(day + 1)));
        return new Totals(
                Spelling.name(strategy),
                Scores.defined(100 * (1 - (kwh(flow -> Math.max(0, flow.gridKw())) + curtailed) / produced)),
                Sample.max(fed, 0, fed.length),
                peaks / Math.max(1, days.length),
                curtailed,
                kwh(flow -> Math.max(0, flow.batteryKw())) * site.oneWay() / site.capacityKwh(),
                kwh(flow -> flow.storedKwh() >= FULL * site.capacityKwh() ? 1 : 0),
                kwh(flow -> Math.max(0, -flow.gridKw())));
    }

    private double kwh(ToDoubleFunction<Flow> kw) {
        return flows.stream().mapToDouble(kw).sum() * timeline.step().hours();
    }
}
