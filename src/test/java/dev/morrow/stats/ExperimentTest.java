package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Shared;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentTest {
    @Test
    void theDesignIsThePapers() throws IOException {
        List<String[]> runs = Shared.rows("reference/doe_runs.csv", 1);
        for (int run = 0; run < 32; run++) {
            for (int factor = 0; factor < 11; factor++) {
                assertThat(Factorial.isHigh(run, (char) ('A' + factor)))
                        .isEqualTo(!runs.get(run)[factor + 1].equals(runs.get(0)[factor + 1]));
            }
        }
    }

    @Test
    void onlyPlantedEffectsAreFound() {
        Random random = new Random(2);
        List<Factorial.Effect> effects = Factorial.mainEffects(IntStream.range(0, 32)
                .mapToDouble(run -> (Factorial.isHigh(run, 'H') ? 3 : 0) + random.nextGaussian())
                .toArray());
        assertThat(effects)
                .filteredOn(effect -> effect.pValue() < 0.001)
                .singleElement()
                .satisfies(effect -> {
                    assertThat(effect.factor()).isEqualTo('H');
                    assertThat(effect.high() - effect.low()).isCloseTo(3, within(0.8));
                });
    }

    @Test
    void wardJoinsWhatIsNear() {
        assertThat(Ward.of(new double[][] {{0, 1}, {10, 1}, {0.5, 1}, {11, 1}, {30, 1}})
                        .cut(3))
                .containsExactlyInAnyOrder(List.of(0, 2), List.of(1, 3), List.of(4));
    }

    @ParameterizedTest
    @CsvSource({"3.877, 3, 10", "4.232, 5, 20", "5.008, 10, 20", "2.888, 2, 30"})
    void theStudentizedRangeMatchesItsTableAtFivePercent(double critical, int groups, int freedom) {
        assertThat(Tukey.studentizedRange(critical, groups, freedom)).isCloseTo(0.95, within(2e-4));
    }

    @Test
    void theMixtureIsThePapers() throws IOException {
        Mixture best = Mixture.best(Shared.rows("reference/doe_mixture_errors.csv", 1).stream()
                .map(row ->
                        Stream.of(row).skip(1).mapToDouble(Double::parseDouble).toArray())
                .toList());
        assertThat(Mixture.design(4)).hasSize(19);
        assertThat(best.weights()).containsExactly(0.625, 0.125, 0.125, 0.125);
        assertThat(best.meanError()).isCloseTo(4.70, within(0.005));
    }

    @Test
    void oppositeErrorsCancelInAMixture() {
        assertThat(Mixture.best(List.of(new double[] {2, -4}, new double[] {-2, 4}, new double[] {5, 5}))
                        .weights())
                .containsExactly(0.5, 0.5, 0);
    }

    @Test
    void theEllipseHasThePapersEigenvaluesAndHoldsItsShare() {
        Ellipse paper = new Ellipse(113.8, 6.7, 1167.35, 79.50, 9.21);
        assertThat(paper.eigenvalues()).containsExactly(new double[] {1172.78, 3.78}, within(0.005));
        double[] edge = paper.outline(1);
        assertThat(paper.excludes(113.8 + 0.99 * (edge[0] - 113.8), 6.7 + 0.99 * (edge[1] - 6.7)))
                .isFalse();
        assertThat(paper.excludes(113.8 + 1.01 * (edge[0] - 113.8), 6.7 + 1.01 * (edge[1] - 6.7)))
                .isTrue();

        Random random = new Random(3);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(5000).toArray(),
                y =
                        Arrays.stream(x)
                                .map(value -> 3 * value + random.nextGaussian())
                                .toArray();
        Ellipse fitted = Ellipse.of(x, y);
        assertThat(IntStream.range(0, 5000)
                        .filter(i -> fitted.excludes(x[i], y[i]))
                        .count())
                .isBetween(200L, 300L);
    }

    @Test
    void anIntervalUsesStudentsT() {
        assertThat(Estimate.of(new double[] {1, 2, 3, Double.NaN}).high())
                .isCloseTo(2 + 4.303 / Math.sqrt(3), within(0.001));
    }

    @Test
    void treesLearnAStepAndIgnoreNoise() {
        Random random = new Random(4);
        double[][] x = {random.doubles(600).toArray(), random.doubles(600).toArray()};
        BoostedTrees trees = BoostedTrees.train(
                x,
                Arrays.stream(x[1]).map(value -> value > 0.5 ? 2 : -1).toArray(),
                DoubleStream.generate(() -> 1).limit(600).toArray(),
                IntStream.range(0, 600).toArray(),
                new BoostedTrees.Growth(100, 3, 0.1, 10, 5, 0.5, 0.8, null),
                random);
        assertThat(trees.predict(new double[][] {{0.3, 0.3}, {0.2, 0.8}}, new int[] {0, 1}))
                .containsExactly(new double[] {-1, 2}, within(0.1));
    }
}
