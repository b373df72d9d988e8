package dev.morrow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleTest {
    @Test
    void aQuantileLiesBetweenItsNeighboursInOrderWhateverIsTiedOrMissing() {
        Random random = new Random(1);
        for (int size = 1; size < 300; size++) {
            double[] values = Arrays.stream(random.ints(size, -3, 12).toArray())
                    .mapToDouble(drawn -> drawn == 11 ? Double.NaN : Math.max(0, drawn) * random.nextDouble())
                    .toArray();
            values[random.nextInt(size)] = 1;
            double[] given = values.clone();
            double[] sorted =
                    Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
            for (double share : new double[] {0, 0.5, 1, random.nextDouble()}) {
                double position = share * (sorted.length - 1), part = position % 1;
                assertThat(Sample.quantile(values, share))
                        .isCloseTo(
                                (1 - part) * sorted[(int) position] + part * sorted[(int) Math.ceil(position)],
                                within(1e-12));
            }
            assertThat(values).isEqualTo(given);
        }
        assertThat(Sample.quantile(new double[] {Double.NaN}, 0.5)).isNaN();
    }
}
