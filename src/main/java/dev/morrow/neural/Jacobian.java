package dev.morrow.neural;

import java.util.Arrays;
import static dev.morrow.neural.Kernel.SLACK;
import static dev.morrow.neural.Kernel.TILE;

/**
 * One tile of the Jacobian at a time: a row per sample, a column per weight, and then the sample's error as one more
 * column, so that a single product yields both JᵀJ and Jᵀe. Rows are scaled by the root of their weight in the loss.
 */
final class Jacobian {
    final float[] rows;
    final int stride;

    private final Kernel kernel;
    private final Forward forward;
    private final int weightCount;
    private final float[] deltas;
    private final float[] errors = new float[TILE];
    private final float[] outgoing;
    private final float[] byRow;

    

    Jacobian(Kernel kernel, Forward forward) {
        this.kernel = kernel;
        this.forward = forward;
        int widest = Arrays.stream(forward.layers).max().orElseThrow();
        weightCount = Network.weightCount(forward.layers);
        // A spare panel takes what a kernel writes past a row's last column.
        stride = (weightCount / kernel.panel() + 2) * kernel.panel();
        rows = new float[TILE * stride + SLACK];
        deltas = new float[forward.values.length];
        outgoing = new float[widest];
        byRow = new float[TILE * (widest + 1) + SLACK];
    }

    

    /** Fills {@link #rows} for the tile that starts at {@code first}, and returns how many rows it has. */
    int fill(float[] weights, Samples samples, int first, Loss loss) {
        int count = forward.run(weights, samples, first);
        seed(samples, first, count, loss);
        for (int layer = forward.layers.length - 2; layer > 0; layer--) {
            propagate(weights, layer, count);
        }
        // In ascending order, so that each unit overwrites what the one before wrote past its end.
        for (int layer = 1; layer < forward.layers.length; layer++) {
            int width = forward.layers[layer - 1] + 1;
            transpose(forward.unitsAt[layer - 1], width, count);
            for (int unit = 0; unit < forward.layers[layer]; unit++) {
                kernel.scaleRows(deltas, forward.unitsAt[layer] + unit * TILE, count, byRow, width, rows, forward.weightsAt[layer] + unit * width, stride);
            }
        }
        scatter(errors, 0, count, rows, weightCount, stride);
        return count;
    }

    /** Adds the filled tile's Jᵀe to {@code sums}. */
    void addGradient(int count, float[] scratch, double[] sums) {
        kernel.combine(0, errors, 0, count, rows, 0, stride, scratch, 0, weightCount);
        for (int i = 0; i < weightCount; i++) {
            sums[i] += scratch[i];
        }
    }

    private void seed(Samples samples, int first, int count, Loss loss) {
        int outputAt = deltas.length - TILE;
        for (int r = 0; r < count; r++) {
            float error = samples.target()[first + r] - forward.output(r);
            float root = (float) Math.sqrt(samples.weight()[first + r] * (float) loss.weight(error));
            deltas[outputAt + r] = root;
            errors[r] = root * error;
        }
    }

    private void propagate(float[] weights, int layer, int count) {
        int units = forward.layers[layer];
        int above = forward.layers[layer + 1];
        for (int unit = 0; unit < units; unit++) {
            for (int k = 0; k < above; k++) {
                outgoing[k] = weights[forward.weightsAt[layer + 1] + k * (units + 1) + unit];
            }
            kernel.combine(0, outgoing, 0, above, deltas, forward.unitsAt[layer + 1], TILE, deltas, forward.unitsAt[layer] + unit * TILE, count);
        }
        kernel.multiply(deltas, forward.slopes, forward.unitsAt[layer], forward.unitsAt[layer + 1]);
    }

    /** A layer's values sample by sample, each followed by the 1 that its bias multiplies. */
    private void transpose(int unitsAt, int width, int count) {
        for (int unit = 0; unit < width - 1; unit++) {
            scatter(forward.values, unitsAt + unit * TILE, count, byRow, unit, width);
        }
        for (int r = 1; r <= count; r++) {
            byRow[r * width - 1] = 1;
        }
    }

    private static void scatter(float[] from, int fromAt, int count, float[] to, int toAt, int stride) {
        for (int r = 0, at = toAt; r < count; r++, at += stride) {
            to[at] = from[fromAt + r];
        }
    }
}
