package dev.morrow.method.standard;

import dev.morrow.plant.Column;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;

/**
 * What a plant makes in an hour of a good day: half a clear sky at its usual yield, and half what it lately reached. Trees
 * learn power as a share of this, so that one split serves every hour and season.
 */
record Reach(double usualYield, double marginKw) implements TreeTarget {
    @Override
    public double say() {
        return 0.6;
    }

    @Override
    public double[] weightedKw(BoostedTrees trees, double[][] columns, int[] rows) {
        double[] reachKw = kw(columns);
        double[] kw = trees.predict(inputs(columns), rows);
        Arrays.setAll(kw, r -> say() * kw[r] * reachKw[rows[r]]);
        return kw;
    }

    double[] kw(double[][] columns) {
        double[] clear = columns[Features.CLEAR_SKY_COLUMN];
        double[] ceiling = columns[columns.length - 1];
        return Column.of(clear.length, i -> (usualYield * clear[i] + ceiling[i]) / 2 + marginKw);
    }

    /** The same columns, with the baseline as a share too. */
    double[][] inputs(double[][] columns) {
        double[][] inputs = columns.clone();
        inputs[Features.BASELINE_COLUMN] = shares(columns[Features.BASELINE_COLUMN], columns);
        return inputs;
    }

    double[] shares(double[] powerKw, double[][] columns) {
        double[] shares = kw(columns);
        Arrays.setAll(shares, i -> powerKw[i] / shares[i]);
        return shares;
    }

    /** An error of a share matters more where the reach is higher. They are 1 on average over the given rows. */
    double[] weights(double[][] columns, int[] rows) {
        double[] kw = kw(columns);
        double mean = Arrays.stream(rows).mapToDouble(i -> kw[i]).average().orElse(1);
        return Column.map(kw, own -> own / mean);
    }
}
