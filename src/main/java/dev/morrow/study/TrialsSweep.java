package dev.morrow.study;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.method.Trial;
import dev.morrow.method.phann.Selective;
import dev.morrow.neural.Scaling;
import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Error by the number of trials averaged, over independent ensembles (Nespoli et al. 2022, eq. 5). */
record TrialsSweep(Bench bench, boolean full) implements Sweep {
    private static final int[] SIZES = {1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 60, 80, 120, 180, 250};

    /** Stop where all further trials together gain less than this share of the error. */
    private static final double ENOUGH = 0.003;

    @Override
    public int groups() {
        return full ? 8 : 4;
    }

    @Override
    public int repeats() {
        return full ? 250 : 60;
    }

    @Override
    public Trial<Cell> measure(int group, int repeat, Random random) {
        return bench.network(group, Selective.INPUTS, Bench.USUAL_HIDDEN, Scaling.MINMAX, true, random);
    }

    @Override
    public Explanation conclude(List<List<Cell>> ensembles) {
        int most = ensembles.stream().mapToInt(List::size).min().orElse(0);
        int[] sizes = IntStream.concat(Arrays.stream(SIZES).filter(size -> size < most), IntStream.of(most))
                .toArray();
        double[][] emae = Arrays.stream(sizes)
                .mapToObj(size -> Column.of(
                        ensembles,
                        cells -> requireNonNullElse(
                                bench.scores(bench.mean(cells.subList(0, size))).emaePct(), Double.NaN)))
                .toArray(double[][]::new);
        double[] mean = Column.of(List.of(emae), Sample::mean);
        int stop = Column.first(0, sizes.length - 1, i -> mean[i] <= (1 + ENOUGH) * mean[sizes.length - 1]);
        List<Row> rows = Column.list(sizes.length, i -> {
            double gain = i == 0 ? Double.NaN : (mean[i - 1] - mean[i]) / (sizes[i] - sizes[i - 1]);
            double lowest = Sample.min(emae[i], 0, emae[i].length), highest = Sample.max(emae[i], 0, emae[i].length);
            return Row.of(sizes[i], mean[i], lowest, highest, gain).marked(i == stop ? "enough" : "");
        });
        return new Explanation(
                List.of("over " + ensembles.size() + " independent ensembles, " + sizes[stop]
                        + " trials come within 0.3 % of the error of " + most),
                List.of(new Grid(
                        "trials", List.of("trials", "emae_pct", "lowest_pct", "highest_pct", "gain_per_trial"), rows)),
                Sweep.yaml("phann", "trials", sizes[stop]));
    }
}
