package dev.morrow.neural;

import static dev.morrow.neural.Kernel.TILE;

import java.util.Arrays;

/**
 * The Jacobian of one tile, in factored form: the entry of a weight is its unit's delta times the value that the
 * weight multiplies. Deltas and errors are scaled by the root of their row's weight in the loss, and are 0 past the
 * last row.
 */
final class Backward {
    final Forward forward;
    final float[] deltas;
    final float[] errors = new float[TILE];

    /** Per weight, where its two factors start in {@link #deltas} and in the forward pass's values. */
    final int[] deltaAt;

    final int[] valueAt;

    private final Kernel kernel;
    private final float[] outgoing;

    Backward(Kernel kernel, Forward forward) {
        this.kernel = kernel;
        this.forward = forward;
        int[] layers = forward.layers;
        deltas = new float[forward.values.length];
        outgoing = new float[Arrays.stream(layers).max().orElseThrow()];
        deltaAt = new int[Network.weightCount(layers)];
        valueAt = new int[deltaAt.length];
        for (int layer = 1, weight = 0; layer < layers.length; layer++) {
            for (int unit = 0; unit < layers[layer]; unit++) {
                for (int below = 0; below <= layers[layer - 1]; below++, weight++) {
                    deltaAt[weight] = forward.unitsAt[layer] + unit * TILE;
                    valueAt[weight] =
                            below < layers[layer - 1] ? forward.unitsAt[layer - 1] + below * TILE : Forward.ONES_AT;
                }
            }
        }
    }

    /** Runs the tile that starts at {@code first} forward and back. */
    void run(float[] weights, Samples samples, int first, Loss loss) {
        seed(samples, first, forward.run(weights, samples, first), loss);
        for (int layer = forward.layers.length - 2; layer > 0; layer--) {
            propagate(weights, layer);
        }
    }

    /** Writes the tile's column of the Jacobian for one weight. */
    void column(int weight, float[] out, int outAt) {
        kernel.multiply(deltas, deltaAt[weight], forward.values, valueAt[weight], out, outAt);
    }

    private void seed(Samples samples, int first, int count, Loss loss) {
        int outputAt = deltas.length - TILE;
        for (int r = 0; r < count; r++) {
            float error = samples.target()[first + r] - forward.output(r);
            float root = (float) Math.sqrt(samples.weight()[first + r] * (float) loss.weight(error));
            deltas[outputAt + r] = root;
            errors[r] = root * error;
        }
        Arrays.fill(deltas, outputAt + count, deltas.length, 0);
        Arrays.fill(errors, count, TILE, 0);
    }

    private void propagate(float[] weights, int layer) {
        int units = forward.layers[layer];
        int above = forward.layers[layer + 1];
        for (int unit = 0; unit < units; unit++) {
            for (int k = 0; k < above; k++) {
                outgoing[k] = weights[forward.weightsAt[layer + 1] + k * (units + 1) + unit];
            }
            int at = forward.unitsAt[layer] + unit * TILE;
            kernel.combine(0, outgoing, 0, above, deltas, forward.unitsAt[layer + 1], TILE, deltas, at, TILE);
            kernel.multiply(deltas, at, forward.slopes, at, deltas, at);
        }
    }
}
