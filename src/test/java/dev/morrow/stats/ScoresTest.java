package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final double NONE = Double.NaN;

    @Test
    void agreesWithAHandCalculation() {
        Scores scores = Scores.of(
                new double[] {0, 3, 2, 9, NONE},
                new double[] {0, 2, 5, NONE, 1},
                new double[] {NONE, 4, 1, 1, 1},
                new double[] {0, 8, 8, 8, 8},
                10);
        assertThat(scores.intervals()).isEqualTo(3);
        double rmse = Math.sqrt(10.0 / 3);
        assertThat(new double[] {
                    scores.maeKw(),
                    scores.rmseKw(),
                    scores.biasKw(),
                    scores.nmaePct(),
                    scores.rmsePct(),
                    scores.nrmsePct(),
                    scores.wmaePct(),
                    scores.emaePct(),
                    scores.omaePct(),
                    scores.mapePct(),
                    scores.skillPct()
                })
                .containsExactly(
                        new double[] {
                            4.0 / 3,
                            rmse,
                            -2.0 / 3,
                            40.0 / 3,
                            10 * rmse,
                            20 * rmse,
                            400.0 / 7,
                            50,
                            25,
                            55,
                            100 * (1 - Math.sqrt(0.5))
                        },
                        within(1e-9));
    }

    @Test
    void whatIsUndefinedIsNull() {
        double[] night = {0, 0};
        Scores scores = Scores.of(night, night, night, night, 10);
        assertThat(scores.nmaePct()).isZero();
        assertThat(Arrays.asList(
                        scores.nrmsePct(),
                        scores.wmaePct(),
                        scores.emaePct(),
                        scores.omaePct(),
                        scores.mapePct(),
                        scores.skillPct()))
                .containsOnlyNulls();
    }
}
