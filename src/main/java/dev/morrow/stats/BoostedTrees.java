package dev.morrow.stats;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Gradient-boosted regression trees of one depth (Friedman 2001), on binned inputs and a Huber loss. They err
 * differently from a network, which is what makes them worth averaging with one.
 *
 * @param inputs per tree, its inner nodes breadth first: the input that each tests
 * @param thresholds likewise; a value above goes right, and a missing one left
 */
public record BoostedTrees(int depth, int[] inputs, float[] thresholds, float[] leaves) {
    /**
     * How trees are grown.
     *
     * @param knee errors beyond it pull no harder
     * @param quantile the share of the targets that should fall below the output; null to learn their middle, by the Huber loss
     */
    public record Growth(
            int trees,
            int depth,
            double rate,
            double knee,
            int leastRows,
            double rowShare,
            double inputShare,
            @Nullable Double quantile) {
        private static final double RATE = 0.1;
        private static final double ROW_SHARE = 0.5;

        /** Stumps that see all inputs and learn by least squares, until they are told otherwise. */
        public static Growth ofTrees(int count) {
            return new Growth(count, 1, RATE, Double.POSITIVE_INFINITY, 1, ROW_SHARE, 1, null);
        }

        public Growth ofDepth(int levels) {
            return new Growth(trees, levels, rate, knee, leastRows, rowShare, inputShare, quantile);
        }

        public Growth withLeavesOfAtLeast(int rows) {
            return new Growth(trees, depth, rate, knee, rows, rowShare, inputShare, quantile);
        }

        public Growth withShareOfInputs(double share) {
            return new Growth(trees, depth, rate, knee, leastRows, rowShare, share, quantile);
        }

        public Growth withHuberKnee(double error) {
            return new Growth(trees, depth, rate, error, leastRows, rowShare, inputShare, null);
        }

        public Growth atQuantile(double share) {
            return new Growth(trees, depth, rate, 0, leastRows, rowShare, inputShare, share);
        }
    }

    public static BoostedTrees train(
            double[][] columns, double[] target, double[] weight, int[] rows, Growth growth, Random random) {
        return new TreeGrower(columns, target, weight, rows, growth, random).grow();
    }

    public double[] predict(double[][] columns, int[] rows) {
        int inner = (1 << depth) - 1;
        double[] outputs = new double[rows.length];
        float[] values = new float[rows.length * columns.length];
        for (int input = 0; input < columns.length; input++) {
            for (int r = 0; r < rows.length; r++) {
                values[input * rows.length + r] = (float) columns[input][rows[r]];
            }
        }
        int[] nodes = new int[rows.length];
        for (int first = 0, leavesAt = -inner; first < inputs.length; first += inner, leavesAt += inner + 1) {
            Arrays.fill(nodes, 0);
            for (int level = 0; level < depth; level++) {
                descend(first, values, nodes);
            }
            for (int r = 0; r < rows.length; r++) {
                outputs[r] += leaves[leavesAt + nodes[r]];
            }
        }
        return outputs;
    }

    /** All rows take a step together, since the steps of one row would each wait for the last. */
    private void descend(int first, float[] values, int[] nodes) {
        for (int r = 0; r < nodes.length; r++) {
            int at = first + nodes[r];
            nodes[r] = 2 * nodes[r] + (values[inputs[at] * nodes.length + r] > thresholds[at] ? 2 : 1);
        }
    }
}
