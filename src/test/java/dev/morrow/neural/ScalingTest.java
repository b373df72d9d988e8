package dev.morrow.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingTest {
    @ParameterizedTest
    @CsvSource({"MINMAX, 1", "ADAPTIVE, 1.78", "ENHANCED, 0.89"})
    void givesTheRangesOfNespoli(Scaling scaling, float half) {
        // As the paper's power: a range of 267.76 and a variance of 5640.
        double[] power = new double[1000];
        Arrays.setAll(power, i -> i < 86 ? 267.76 : 0);
        Scale scale = scaling.fit(power, IntStream.range(0, 1000).toArray());
        assertThat(scale.apply(267.76)).isCloseTo(half, within(0.005f));
        assertThat(scale.apply(0)).isCloseTo(-half, within(0.005f));
        assertThat(scale.invert(scale.apply(100))).isCloseTo(100, within(1e-4));
    }

    @Test
    void seesOnlyTheRowsGivenAndFillsHolesWithTheirMean() {
        Scale scale = Scaling.NONE.fit(new double[] {1, Double.NaN, 3, 1000}, new int[] {0, 1, 2});
        assertThat(scale.apply(7)).isEqualTo(7);
        assertThat(scale.apply(Double.NaN)).isEqualTo(2);
    }

    @Test
    void aColumnThatNeverVariedIsIgnoredLater() {
        assertThat(Scaling.MINMAX.fit(new double[] {5, 5}, new int[] {0, 1}).apply(900))
                .isZero();
    }
}
