package dev.morrow.method.standard;

import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles of the forecast's error, learned directly from its held-out days. They see every feature where the analogs see
 * five, and the mean of the two is better than either.
 */
record ErrorTrees(Reach reach, SortedMap<Integer, BoostedTrees> byLevel) {
    static final int LEAST_DAYS = 45;

    private static final List<Integer> LEVELS = List.of(10, 30, 50, 70, 90);

    /** Trees fit their own days too closely, so each level is learned this much further out. */
    private static final double OUTWARD = 1.07;

    /** Null if no day was held out. */
    static @Nullable ErrorTrees learn(Features features, int[] rows, double[] heldOutKw, Reach reach, Random random) {
        double[][] columns = features.columns();
        double[][] inputs = inputs(reach, columns, heldOutKw);
        double[] errors =
                reach.shares(Inputs.each(features.days, i -> features.days.powerKw()[i] - heldOutKw[i]), columns);
        int[] known = Column.rows(rows, i -> !Double.isNaN(errors[i]));
        if (known.length == 0) {
            return null;
        }
        double[] weight = reach.weights(columns, rows);
        SortedMap<Integer, BoostedTrees> byLevel = new TreeMap<>();
        for (int level : LEVELS) {
            byLevel.put(level, BoostedTrees.train(inputs, errors, weight, known, growth(level), random));
        }
        return new ErrorTrees(reach, byLevel);
    }

    private static BoostedTrees.Growth growth(int level) {
        return BoostedTrees.Growth.ofTrees(60)
                .ofDepth(4)
                .withLeavesOfAtLeast(30)
                .withShareOfInputs(0.4)
                .atQuantile(0.5 + OUTWARD * (level - 50) / 100);
    }

    private static double[][] inputs(Reach reach, double[][] columns, double[] forecastKw) {
        double[][] inputs = Arrays.copyOf(reach.inputs(columns), columns.length + 1);
        inputs[columns.length] = reach.shares(forecastKw, columns);
        return inputs;
    }

    SortedMap<Integer, double[]> errorsKw(Features features, double[] forecastKw) {
        double[][] columns = features.columns();
        double[][] inputs = inputs(reach, columns, forecastKw);
        double[] reachKw = reach.kw(columns);
        SortedMap<Integer, double[]> errors = new TreeMap<>();
        byLevel.forEach((level, trees) -> {
            double[] shares =
                    trees.predict(inputs, IntStream.range(0, forecastKw.length).toArray());
            errors.put(level, Inputs.each(features.days, i -> shares[i] * reachKw[i]));
        });
        return errors;
    }
}
