package dev.morrow.neural;

import java.util.List;

/** Everything about a network that is chosen before it is trained. */
public record Design(
        List<Integer> hidden, Activation activation, Scaling scaling, Trainer trainer, Loss loss, int maxIterations) {
    /** What the papers use unless they say otherwise: tanh, least squares, fast damping, 1,000 iterations at most. */
    public static Design classic(List<Integer> hidden, Scaling scaling) {
        return new Design(hidden, Activation.TANH, scaling, Trainer.LM_FAST, Loss.SQUARED, 1000);
    }

    public Design with(Activation other) {
        return new Design(hidden, other, scaling, trainer, loss, maxIterations);
    }

    /** Solving costs the cube of the weights. With ten inputs, 5,000 of them take seconds an iteration. */
    public static boolean isTrainable(List<Integer> hidden) {
        return Network.weightCount(classic(hidden, Scaling.NONE).layers(10)) <= 5_000;
    }

    public int[] layers(int inputs) {
        int[] layers = new int[hidden.size() + 2];
        layers[0] = inputs;
        for (int layer = 0; layer < hidden.size(); layer++) {
            layers[layer + 1] = hidden.get(layer);
        }
        layers[layers.length - 1] = 1;
        return layers;
    }
}
