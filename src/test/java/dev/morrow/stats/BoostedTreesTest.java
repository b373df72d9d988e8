package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoostedTreesTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9})
    void quantileTreesFindTheQuantileOfAUniformErrorThatGrowsWithTheInput(double level) {
        Random random = new Random(1);
        double[] width = random.doubles(6000, 1, 3).toArray();
        double[] target =
                Arrays.stream(width).map(own -> own * random.nextDouble()).toArray();
        BoostedTrees trees = BoostedTrees.train(
                new double[][] {width},
                target,
                Arrays.stream(width).map(unused -> 1).toArray(),
                IntStream.range(0, width.length).toArray(),
                new BoostedTrees.Growth(80, 2, 0.1, 0, 200, 0.5, 1, level),
                random);
        assertThat(trees.predict(new double[][] {{1.2, 2.8}}, new int[] {0, 1}))
                .containsExactly(new double[] {1.2 * level, 2.8 * level}, within(0.13));
    }
}
