package dev.morrow.stats;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Grows {@link BoostedTrees} level by level, from histograms of the errors left so far. */
final class TreeGrower {
    /** Few, since each member of an ensemble draws its own edges, and coarse splits overfit less. */
    private static final int BINS = 8;

    /** A histogram has the pull and the weight of each bin. */
    private static final int CELLS = 2 * BINS;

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
    private final double[] weight;
    private final BoostedTrees trees;

    /** The rows drawn for this tree, and for each its pull, its weight and the node it has reached. */
    private final int[] drawn;

    private final float[] pull;
    private final float[] mass;
    private final int[] node;
    private final float[] histograms;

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
        error = Arrays.stream(rows).mapToDouble(row -> target[row]).toArray();
        weight = Arrays.stream(rows).mapToDouble(row -> rowWeight[row]).toArray();
        trees = new BoostedTrees(
                growth.depth(),
                new int[growth.trees() * inner],
                new float[growth.trees() * inner],
                new float[growth.trees() * (inner + 1)]);
        drawn = new int[rows.length];
        pull = new float[rows.length];
        mass = new float[rows.length];
        node = new int[rows.length];
        histograms = new float[AT_ONCE * CELLS * inner];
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
        Double quantile = growth.quantile();
        count = 0;
        for (int r = 0; r < error.length; r++) {
            double clipped =
                    error[r] > growth.knee() ? growth.knee() : error[r] < -growth.knee() ? -growth.knee() : error[r];
            drawn[count] = r;
            pull[count] = (float) (weight[r] * (quantile == null ? clipped : error[r] > 0 ? quantile : quantile - 1));
            mass[count] = (float) weight[r];
            node[count] = 0;
            passed[r - count] = r;
            passedNode[r - count] = 0;
            count += dice.nextDouble() < growth.rowShare() ? 1 : 0;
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
                int bin = bestBin(CELLS * (AT_ONCE * at + i % AT_ONCE), best, at - first);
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
        float[] sums = histograms;
        Arrays.fill(sums, AT_ONCE * CELLS * first, AT_ONCE * CELLS * (2 * first + 1), 0);
        byte[] a = bins[inputs[from]],
                b = bins[inputs[from + 1]],
                c = bins[inputs[from + 2]],
                d = bins[inputs[from + 3]];
        for (int i = 0; i < count; i++) {
            int row = drawn[i], at = AT_ONCE * CELLS * node[i];
            float ownPull = pull[i], ownMass = mass[i];
            add(sums, at + 2 * a[row], ownPull, ownMass);
            add(sums, at + CELLS + 2 * b[row], ownPull, ownMass);
            add(sums, at + 2 * CELLS + 2 * c[row], ownPull, ownMass);
            add(sums, at + 3 * CELLS + 2 * d[row], ownPull, ownMass);
        }
    }

    private static void add(float[] sums, int cell, float pull, float mass) {
        sums[cell] += pull;
        sums[cell + 1] += mass;
    }

    /** The bin after which to split the node whose histogram starts here, if that gains more than the best so far; else -1. */
    private int bestBin(int start, double[] best, int slot) {
        double total = 0, totalMass = 0;
        for (int cell = start; cell < start + CELLS; cell += 2) {
            total += histograms[cell];
            totalMass += histograms[cell + 1];
        }
        double unsplit = total * total / (totalMass + SHRINKAGE);
        double left = 0, leftMass = 0;
        int found = -1;
        for (int bin = 0; bin < BINS - 1; bin++) {
            left += histograms[start + 2 * bin];
            leftMass += histograms[start + 2 * bin + 1];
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
        double[] sums = new double[inner + 1];
        double[] masses = new double[inner + 1];
        for (int i = 0; i < count; i++) {
            sums[node[i] - inner] += pull[i];
            masses[node[i] - inner] += mass[i];
        }
        double[][] errors = quantile == null ? new double[0][] : errorsByLeaf();
        for (int leaf = 0; leaf <= inner; leaf++) {
            double step = quantile == null
                    ? sums[leaf]
                    : errors[leaf].length == 0 ? 0 : masses[leaf] * Sample.quantile(errors[leaf], quantile);
            // The first tree of a quantile takes a long step, since 0 is far from where it should start.
            trees.leaves()[tree * (inner + 1) + leaf] =
                    (float) ((quantile != null && tree == 0 ? 0.5 : growth.rate()) * step / (masses[leaf] + SHRINKAGE));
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
