package dev.morrow.neural;

import static dev.morrow.neural.Kernel.TILE;

import java.util.Arrays;

/** Runs a network on one tile, and keeps every unit's value and slope: a tile of each, unit after unit. */
final class Forward {
    /** Where {@link #values} has a tile of ones, for biases to multiply. */
    static final int ONES_AT = 0;

    final int[] layers;
    final float[] values;
    final float[] slopes;

    /** Per layer, where its units start in {@link #values} and where its weights start. */
    final int[] unitsAt;

    final int[] weightsAt;

    private final Kernel kernel;
    private final Activation activation;
    private final float[] sums;

    Forward(Kernel kernel, Network shape) {
        this.kernel = kernel;
        this.layers = shape.layers();
        this.activation = shape.activation();
        unitsAt = new int[layers.length + 1];
        unitsAt[0] = ONES_AT + TILE;
        weightsAt = new int[layers.length + 1];
        for (int layer = 0; layer < layers.length; layer++) {
            unitsAt[layer + 1] = unitsAt[layer] + layers[layer] * TILE;
            weightsAt[layer + 1] = layer == 0 ? 0 : weightsAt[layer] + layers[layer] * (layers[layer - 1] + 1);
        }
        values = new float[unitsAt[layers.length]];
        Arrays.fill(values, ONES_AT, ONES_AT + TILE, 1);
        slopes = new float[values.length];
        sums = new float[activation == Activation.RADIAL_BASIS ? values.length : 0];
    }

    /** Runs the tile that starts at {@code firstRow}, and returns how many rows it has. */
    int run(float[] weights, Samples samples, int firstRow) {
        int count = Math.min(TILE, samples.rows() - firstRow);
        System.arraycopy(samples.tiles(), firstRow * layers[0], values, unitsAt[0], layers[0] * TILE);
        for (int layer = 1; layer < layers.length; layer++) {
            int below = layers[layer - 1];
            for (int unit = 0; unit < layers[layer]; unit++) {
                int at = weightsAt[layer] + unit * (below + 1);
                kernel.combine(
                        weights[at + below],
                        weights,
                        at,
                        below,
                        values,
                        unitsAt[layer - 1],
                        TILE,
                        values,
                        unitsAt[layer] + unit * TILE,
                        count);
            }
            if (layer < layers.length - 1) {
                activate(unitsAt[layer], unitsAt[layer + 1]);
            }
        }
        return count;
    }

    float output(int row) {
        return values[values.length - TILE + row];
    }

    private void activate(int from, int to) {
        switch (activation) {
            case TANH -> kernel.tanh(values, slopes, from, to);
            case LOG_SIGMOID -> logSigmoid(from, to);
            case RADIAL_BASIS -> radialBasis(from, to);
        }
    }

    /** 1 / (1 + exp(-x)) = (1 + tanh(x / 2)) / 2. */
    private void logSigmoid(int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] *= 0.5f;
        }
        kernel.tanh(values, slopes, from, to);
        for (int i = from; i < to; i++) {
            values[i] = 0.5f + 0.5f * values[i];
            slopes[i] *= 0.25f;
        }
    }

    /** exp(-x²) = (1 - t) / (1 + t), with t = tanh(x² / 2). */
    private void radialBasis(int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i] = values[i];
            values[i] *= 0.5f * values[i];
        }
        kernel.tanh(values, slopes, from, to);
        for (int i = from; i < to; i++) {
            values[i] = (1 - values[i]) / (1 + values[i]);
            slopes[i] = -2 * sums[i] * values[i];
        }
    }

    /** The weighted sum of the rows' costs. */
    double cost(float[] weights, Samples samples, Loss loss) {
        double sum = 0;
        for (int first = 0; first < samples.rows(); first += TILE) {
            sum += tileCost(samples, first, run(weights, samples, first), loss);
        }
        return sum;
    }

    /** The cost of the tile that was run last. */
    double tileCost(Samples samples, int first, int count, Loss loss) {
        double sum = 0;
        for (int r = 0; r < count; r++) {
            sum += samples.weight()[first + r] * loss.cost(samples.target()[first + r] - output(r));
        }
        return sum;
    }
}
