package dev.morrow.neural;

import static dev.morrow.neural.Kernel.SLACK;
import static dev.morrow.neural.Kernel.STRIP;
import static dev.morrow.neural.Kernel.TILE;

import java.util.Arrays;

/**
 * JᵀJ and Jᵀe, summed tile by tile without ever holding J.
 *
 * <p>Between two weights of the first layer the entry is Σ (δⱼ δₖ)(xᵢ xₗ), which stays the same when j and k swap, or i
 * and l. So that block, the largest, is a product of pairs of deltas with pairs of inputs, at half the work. The other
 * weights and the error make up the "tail", against which every column of J is multiplied.
 */
final class Gram {
    private final Kernel kernel;
    private final Backward backward;
    private final Forward forward;
    private final int inputs;
    private final int units;
    private final int head;
    private final int size;
    private final Product pairs;
    private final Product tail;
    private final float[] strip = new float[STRIP * TILE];
    private final float[] byRow;

    /** Sums of strips against the panels of a tile's rows. */
    private final class Product {
        final int columns;

        /** A spare panel takes what a kernel writes past a row's last column. */
        final int stride;

        final float[] rows;
        final float[][] panels;
        final float[] sums;

        Product(int count, int columns) {
            this.columns = columns;
            panels = new float[(columns + kernel.panel() - 1) / kernel.panel()][TILE * kernel.panel()];
            stride = (panels.length + 1) * kernel.panel();
            rows = new float[TILE * stride];
            sums = new float[(count + STRIP) * stride];
        }

        void pack() {
            for (int panel = 0; panel < panels.length; panel++) {
                kernel.pack(rows, panel * kernel.panel(), stride, panels[panel]);
            }
        }

        void addStrip(int row, int firstColumn) {
            for (int panel = firstColumn / kernel.panel(); panel < panels.length; panel++) {
                kernel.accumulate(strip, panels[panel], sums, row * stride + panel * kernel.panel(), stride);
            }
        }
    }

    Gram(Kernel kernel, Forward forward) {
        this.kernel = kernel;
        this.forward = forward;
        backward = new Backward(kernel, forward);
        inputs = forward.layers[0] + 1;
        units = forward.layers[1];
        head = units * inputs;
        size = Network.weightCount(forward.layers);
        pairs = new Product(pair(units - 1, units - 1) + 1, pair(inputs - 1, inputs - 1) + 1);
        tail = new Product(size, size - head + 1);
        byRow = new float[TILE * (Arrays.stream(forward.layers).max().orElseThrow() + 1) + SLACK];
    }

    /** The place of an unordered pair in the sequence 00, 10, 11, 20, 21, 22, ... */
    private static int pair(int a, int b) {
        return a >= b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;
    }

    /** Writes JᵀJ to the upper triangle of a square matrix, and Jᵀe to {@code gradient}. */
    void compute(float[] weights, Samples samples, Loss loss, float[] matrix, float[] gradient) {
        Arrays.fill(pairs.sums, 0);
        Arrays.fill(tail.sums, 0);
        for (int first = 0; first < samples.rows(); first += TILE) {
            backward.run(weights, samples, first, loss);
            addPairs();
            addTail();
        }
        for (int row = 0; row < size; row++) {
            if (row < head) {
                unfold(row, matrix);
            }
            System.arraycopy(tail.sums, row * tail.stride, matrix, row * size + head, size - head);
            gradient[row] = tail.sums[row * tail.stride + tail.columns - 1];
        }
    }

    private void unfold(int row, float[] matrix) {
        int input = row % inputs;
        for (int unit = row / inputs; unit < units; unit++) {
            int from = pair(unit, row / inputs) * pairs.stride;
            for (int other = 0; other < inputs; other++) {
                matrix[row * size + unit * inputs + other] = pairs.sums[from + pair(input, other)];
            }
        }
    }

    private void addPairs() {
        transpose(0);
        // In ascending order, so that each overwrites what the one before wrote past its end.
        for (int input = 0; input < inputs; input++) {
            kernel.scaleRows(
                    forward.values,
                    backward.valueAt[input],
                    byRow,
                    inputs,
                    input + 1,
                    pairs.rows,
                    pair(input, 0),
                    pairs.stride);
        }
        pairs.pack();
        int count = 0;
        for (int unit = 0; unit < units; unit++) {
            for (int other = 0; other <= unit; other++) {
                kernel.multiply(
                        backward.deltas,
                        backward.deltaAt[unit * inputs],
                        backward.deltas,
                        backward.deltaAt[other * inputs],
                        strip,
                        count % STRIP * TILE);
                if (++count % STRIP == 0 || other == units - 1) {
                    pairs.addStrip((count - 1) / STRIP * STRIP, 0);
                }
            }
        }
    }

    private void addTail() {
        for (int layer = 2; layer < forward.layers.length; layer++) {
            transpose(layer - 1);
            int width = forward.layers[layer - 1] + 1;
            for (int weight = forward.weightsAt[layer]; weight < forward.weightsAt[layer + 1]; weight += width) {
                kernel.scaleRows(
                        backward.deltas,
                        backward.deltaAt[weight],
                        byRow,
                        width,
                        width,
                        tail.rows,
                        weight - head,
                        tail.stride);
            }
        }
        scatter(backward.errors, 0, tail.rows, tail.columns - 1, tail.stride);
        tail.pack();
        for (int first = 0; first < size; first += STRIP) {
            for (int weight = first; weight < Math.min(size, first + STRIP); weight++) {
                backward.column(weight, strip, (weight - first) * TILE);
            }
            tail.addStrip(first, Math.max(0, first - head));
        }
    }

    /** A layer's values sample by sample, each followed by the 1 that a bias multiplies. */
    private void transpose(int layer) {
        int width = forward.layers[layer] + 1;
        for (int unit = 0; unit < width; unit++) {
            scatter(forward.values, backward.valueAt[forward.weightsAt[layer + 1] + unit], byRow, unit, width);
        }
    }

    private static void scatter(float[] from, int fromAt, float[] to, int toAt, int stride) {
        for (int r = 0, at = toAt; r < TILE; r++, at += stride) {
            to[at] = from[fromAt + r];
        }
    }
}
