package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.plant.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BandScoresTest {
    @Test
    void agreesWithAHandCalculation() {
        Quantiles quantiles =
                Quantiles.of(new TreeMap<>(Map.of(10, new double[] {1, 1, 0}, 90, new double[] {3, 5, 0})));
        BandScores scores = BandScores.of(
                quantiles,
                new double[] {2, 2, 0},
                new double[] {2, 6, 0},
                10,
                List.of(),
                Quantiles.missing(1),
                new double[] {8});
        assertThat(scores.pinball()).isCloseTo((0.1 + 0.1 + 0.5 + 0.9) / 6 / 10, within(1e-12));
        assertThat(scores.coveragePct()).isEqualTo(50);
        assertThat(scores.widthPct()).isEqualTo(30);
        assertThat(scores.crpsPct()).as("two levels are no distribution").isNull();
    }

    @Test
    void theCrpsOfAUniformDistributionIsKnown() {
        Quantiles uniform = Quantiles.missing(1);
        uniform.set(0, Arrays.stream(uniform.levels()).map(level -> level / 100).toArray(), 1);
        assertThat(BandScores.of(uniform, new double[] {0.5}, new double[] {0.5}, 1, List.of(), uniform, new double[1])
                        .crpsPct())
                .isCloseTo(100.0 / 12, within(0.1));
    }
}
