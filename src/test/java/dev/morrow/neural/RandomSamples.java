package dev.morrow.neural;

import java.util.Random;

final class RandomSamples {
    private RandomSamples() {}

    static Samples of(int rows, int inputs, Random random) {
        Samples samples = Samples.allocate(rows, inputs);
        for (int row = 0; row < rows; row++) {
            for (int input = 0; input < inputs; input++) {
                samples.set(row, input, 2 * random.nextFloat() - 1);
            }
            samples.target()[row] = 2 * random.nextFloat() - 1;
            samples.weight()[row] = 1;
        }
        return samples;
    }
}
