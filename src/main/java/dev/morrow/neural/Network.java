package dev.morrow.neural;

import java.util.Arrays;
import java.util.Random;

/**
 * A multilayer perceptron with one linear output.
 *
 * @param layers units per layer, from the inputs to the output
 * @param weights layer by layer and unit by unit: a weight per unit below, then the bias
 */
public record Network(int[] layers, Activation activation, float[] weights) {
    public Network {
        if (layers.length < 2 || layers[layers.length - 1] != 1 || weights.length != weightCount(layers)) {
            throw new IllegalArgumentException(weights.length + " weights do not fit " + Arrays.toString(layers));
        }
    }

    public static int weightCount(int[] layers) {
        int count = 0;
        for (int layer = 1; layer < layers.length; layer++) {
            count += layers[layer] * (layers[layer - 1] + 1);
        }
        return count;
    }

    /** Uniform weights, scaled so that each unit starts in the responsive part of its curve. */
    static Network random(int[] layers, Activation activation, Random random) {
        float[] weights = new float[weightCount(layers)];
        int at = 0;
        for (int layer = 1; layer < layers.length; layer++) {
            double reach = Math.sqrt(3.0 / (layers[layer - 1] + 1));
            for (int end = at + layers[layer] * (layers[layer - 1] + 1); at < end; at++) {
                weights[at] = (float) (reach * (2 * random.nextDouble() - 1));
            }
        }
        return new Network(layers, activation, weights);
    }

    Network with(float[] other) {
        return new Network(layers, activation, other);
    }
}
