package dev.morrow.study;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Mask;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Selective;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What the mask's threshold accepts, discards, costs and gains, from one pool of trials (Nespoli et al. 2022). */
record ThresholdSweep(Bench bench, boolean full) implements Sweep {
    /** In Wh per kWp. 122 is the paper's, and the last lets every trial pass. */
    private static final int[] THRESHOLDS = {20, 40, 80, 122, 200, 400, 800, 100_000};

    private static final double MOST_COST = 3;

    @Override
    public int groups() {
        return 1;
    }

    @Override
    public int repeats() {
        return full ? 1000 : 250;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        return bench.network(group, Selective.INPUTS, Bench.USUAL_HIDDEN, Scaling.ENHANCED, true, random);
    }

    @Override
    public Explanation conclude(List<List<Cell>> groups) {
        List<double[]> pool = groups.get(0).stream().map(bench::raw).toList();
        int wanted = Math.min(40, (pool.size() + 5) / 6);
        List<Row> rows = Arrays.stream(THRESHOLDS)
                .mapToObj(threshold -> row(threshold, pool, wanted))
                .toList();
        int best = Column.lowest(
                rows.size(),
                i -> rows.get(i).values()[2] <= MOST_COST ? rows.get(i).values()[3] : Double.POSITIVE_INFINITY);
        return new Explanation(
                List.of("per test day, trials are drawn from " + pool.size() + " until " + wanted + " pass; "
                        + THRESHOLDS[best] + " Wh per kWp has the lowest error at up to three times the cost"),
                List.of(new Grid(
                        "threshold",
                        List.of("threshold_wh_per_kwp", "accepted", "discarded", "cost", "nmae_pct"),
                        Column.list(rows.size(), i -> rows.get(i).marked(i == best ? "best" : "")))),
                Sweep.yaml("selective", "mask_threshold", THRESHOLDS[best]));
    }

    private Row row(int threshold, List<double[]> pool, int wanted) {
        Mask mask = Selective.mask(bench.history, threshold / 1000.0);
        double[] mean = Series.missing(bench.history.size());
        double accepted = 0, drawn = 0;
        for (int day : bench.days.validationDays()) {
            double[] excess = mask.excess(pool, day);
            int[] chosen = Mask.choose(excess, wanted);
            long passed =
                    Arrays.stream(chosen).filter(trial -> excess[trial] <= 1).count();
            accepted += (double) passed;
            drawn += passed < wanted ? pool.size() : chosen[wanted - 1] + 1;
            mask.average(pool, chosen, day, mean);
        }
        int days = bench.days.validationDays().length;
        return Row.of(threshold, accepted / days, (drawn - accepted) / days, drawn / days / wanted, bench.nmae(mean));
    }
}
