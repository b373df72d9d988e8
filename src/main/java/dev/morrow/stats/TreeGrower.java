package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Grows {@link BoostedTrees} level by level, from histograms of the errors left so far. */
final class TreeGrower {
    /** Few, since each member of an ensemble draws its own edges, and coarse splits overfit less. */
    private static final int BINS = 8;

    /** Histograms filled in one pass over the rows. With one, most additions would wait for the one before. */
    private static final int AT_ONCE = 4;

    /** Rows' worth of zeros in every leaf, which shrinks those that rest on few. */
    private static final double SHRINKAGE = 5;

    private final BoostedTrees.Growth growth;
    private final Random random;
    private final int inner;
    private final float[][] edges;
    private final byte[][] bins;
    private final double[] error;

    /** In fixed point. */
    private final int[] weight;

    private final BoostedTrees trees;

    /** The rows drawn for this tree, and the node that each has reached. */
    private final int[] drawn;

    private final int[] node;

    /**
     * Each drawn row's weight and its pull on the tree, which is its weighted and clipped error. They are in fixed point, in the
     * high and low half of a long, so that one addition sums both.
     */
    private final long[] packed;

    private final double fixedPointUnit;
    private final long[] histograms;

    /** Of the tree that is being grown: the column of bins that each inner node tests, and the last bin that goes left. */
    private final byte[][] splitColumns;

    private final int[] splitBins;

    /** The rows that were not drawn, and the node that each has reached. */
    private final int[] passed;

    private final int[] passedNode;

    private int count;

    TreeGrower(
            double[][] columns,
            double[] target,
            double[] rowWeight,
            int[] rows,
            BoostedTrees.Growth growth,
            Random random) {
        this.growth = growth;
        this.random = random;
        inner = (1 << growth.depth()) - 1;
        edges = new float[columns.length][];
        bins = new byte[columns.length][rows.length];
        for (int input = 0; input < columns.length; input++) {
            bin(input, columns[input], rows);
        }
        error = Column.of(rows, row -> target[row]);
        // No sum of weights or pulls can then leave its half of a long.
        fixedPointUnit = Column.sum(rows, row -> rowWeight[row]) * Math.max(1, growth.knee()) / (1 << 30);

        weight = Arrays.stream(rows)
                .map(row -> (int) Math.ceil(rowWeight[row] / fixedPointUnit))
                .toArray();
        int nodes = growth.trees() * inner;
        trees = new BoostedTrees(growth.depth(), new int[nodes], new float[nodes], new float[nodes + growth.trees()]);
        drawn = new int[rows.length];
        node = new int[rows.length];
        packed = new long[rows.length];
        histograms = new long[AT_ONCE * BINS * inner];
        splitColumns = new byte[inner][];
        splitBins = new int[inner];
        passed = new int[rows.length];
        passedNode = new int[rows.length];
    }

    /** Edges at values drawn by chance, so that the members of an ensemble split in different places. */
    private void bin(int input, double[] column, int[] rows) {
        float[] cuts = new float[BINS];
        for (int i = 0; i < BINS; i++) {
            double value = column[rows[random.nextInt(rows.length)]];
            cuts[i] = i == 0 || Double.isNaN(value) ? Float.MAX_VALUE : (float) value;
        }
        Arrays.sort(cuts);
        edges[input] = cuts;
        for (int r = 0; r < rows.length; r++) {
            int bin = 0;
            for (int half = BINS / 2; half > 0; half /= 2) {
                bin += (float) column[rows[r]] > cuts[bin + half - 1] ? half : 0;
            }
            bins[input][r] = (byte) bin;
        }
    }

    BoostedTrees grow() {
        SplittableRandom dice = new SplittableRandom(random.nextLong());
        for (int tree = 0; tree < growth.trees(); tree++) {
            draw(dice);
            for (int first = 0; first < inner; first = 2 * first + 1) {
                splitLevel(tree, first, dice);
            }
            finish(tree);
        }
        return trees;
    }

    private void draw(SplittableRandom dice) {
        double share = growth.rowShare();
        int taken = 0;
        for (int r = 0; r < error.length; r++) {
            drawn[taken] = r;
            passed[r - taken] = r;
            taken += dice.nextDouble() < share ? 1 : 0;
        }
        count = taken;
        Arrays.fill(node, 0);
        Arrays.fill(passedNode, 0);
        pack();
    }

    private void pack() {
        Double quantile = growth.quantile();
        double knee = growth.knee();
        for (int i = 0; i < count; i++) {
            double off = error[drawn[i]];
            double pull = quantile == null
                    ? (off > knee ? knee : off < -knee ? -knee : off)
                    : off > 0 ? quantile : quantile - 1;
            packed[i] = ((long) weight[drawn[i]] << 32) + (int) (weight[drawn[i]] * pull);
        }
    }

    /** Splits the nodes from {@code first} to twice that. One that gains nothing sends all its rows left. */
    private void splitLevel(int tree, int first, SplittableRandom dice) {
        double[] best = new double[first + 1];
        Arrays.fill(splitBins, first, 2 * first + 1, BINS - 1);
        int[] inputs = new int[bins.length + AT_ONCE];
        int tried = 0;
        for (int input = 0; input < bins.length; input++) {
            if (dice.nextDouble() < growth.inputShare()) {
                inputs[tried++] = input;
            }
        }
        for (int i = 0; i < tried; i++) {
            if (i % AT_ONCE == 0) {
                fillHistograms(inputs, i, first);
            }
            for (int at = first; at <= 2 * first; at++) {
                int bin = bestBin(BINS * (AT_ONCE * at + i % AT_ONCE), best, at - first);
                if (bin >= 0) {
                    splitBins[at] = bin;
                    trees.inputs()[tree * inner + at] = inputs[i];
                }
            }
        }
        for (int at = first; at <= 2 * first; at++) {
            trees.thresholds()[tree * inner + at] = edges[trees.inputs()[tree * inner + at]][splitBins[at]];
            splitColumns[at] = bins[trees.inputs()[tree * inner + at]];
        }
        descend(drawn, node, count);
        descend(passed, passedNode, error.length - count);
    }

    private void descend(int[] rows, int[] nodes, int size) {
        for (int i = 0; i < size; i++) {
            int at = nodes[i];
            nodes[i] = 2 * at + 1 + ((splitBins[at] - splitColumns[at][rows[i]]) >>> 31);
        }
    }

    private void fillHistograms(int[] inputs, int from, int first) {
        long[] sums = histograms;
        Arrays.fill(sums, AT_ONCE * BINS * first, AT_ONCE * BINS * (2 * first + 1), 0);
        byte[] a = bins[inputs[from]],
                b = bins[inputs[from + 1]],
                c = bins[inputs[from + 2]],
                d = bins[inputs[from + 3]];
        for (int i = 0; i < count; i++) {
            int row = drawn[i], at = AT_ONCE * BINS * node[i];
            long both = packed[i];
            sums[at + a[row]] += both;
            sums[at + BINS + b[row]] += both;
            sums[at + 2 * BINS + c[row]] += both;
            sums[at + 3 * BINS + d[row]] += both;
        }
    }

    private double pullOf(long sum) {
        return fixedPointUnit * (int) sum;
    }

    private double massOf(long sum) {
        return fixedPointUnit * (int) ((sum - (int) sum) >> 32);
    }

    /** The bin after which to split the node whose histogram starts here, if that gains more than the best so far; else -1. */
    private int bestBin(int start, double[] best, int slot) {
        long all = 0, below = 0;
        for (int bin = 0; bin < BINS; bin++) {
            all += histograms[start + bin];
        }
        double total = pullOf(all), totalMass = massOf(all);
        double unsplit = total * total / (totalMass + SHRINKAGE);

        int found = -1;
        for (int bin = 0; bin < BINS - 1; bin++) {
            below += histograms[start + bin];
            double left = pullOf(below), leftMass = massOf(below);
            if (leftMass >= growth.leastRows() && totalMass - leftMass >= growth.leastRows()) {
                double gain = left * left / (leftMass + SHRINKAGE)
                        + (total - left) * (total - left) / (totalMass - leftMass + SHRINKAGE)
                        - unsplit;
                if (gain > best[slot]) {
                    best[slot] = gain;
                    found = bin;
                }
            }
        }
        return found;
    }

    private void finish(int tree) {
        Double quantile = growth.quantile();
        long[] sums = new long[inner + 1];
        for (int i = 0; i < count; i++) {
            sums[node[i] - inner] += packed[i];
        }
        double[][] errors = quantile == null ? new double[0][] : errorsByLeaf();
        for (int leaf = 0; leaf <= inner; leaf++) {
            double mass = massOf(sums[leaf]);
            double step = quantile == null
                    ? pullOf(sums[leaf])
                    : errors[leaf].length == 0 ? 0 : mass * Sample.quantile(errors[leaf], quantile);
            // The first tree of a quantile takes a long step, since 0 is far from where it should start.
            trees.leaves()[tree * (inner + 1) + leaf] =
                    (float) ((quantile != null && tree == 0 ? 0.5 : growth.rate()) * step / (mass + SHRINKAGE));
        }
        subtract(drawn, node, count, tree * (inner + 1) - inner);
        subtract(passed, passedNode, error.length - count, tree * (inner + 1) - inner);
    }

    private void subtract(int[] rows, int[] nodes, int size, int leavesAt) {
        float[] leaves = trees.leaves();
        for (int i = 0; i < size; i++) {
            error[rows[i]] -= leaves[leavesAt + nodes[i]];
        }
    }

    private double[][] errorsByLeaf() {
        int[] sizes = new int[inner + 1];
        for (int i = 0; i < count; i++) {
            sizes[node[i] - inner]++;
        }
        double[][] errors = new double[inner + 1][];
        Arrays.setAll(errors, leaf -> new double[sizes[leaf]]);
        for (int i = 0; i < count; i++) {
            errors[node[i] - inner][--sizes[node[i] - inner]] = error[drawn[i]];
        }
        return errors;
    }
}
