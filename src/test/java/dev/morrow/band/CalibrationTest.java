package dev.morrow.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.plant.Band;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private static final double NORMAL_P90 = 1.2816;

    /** The band assumes normal errors of 0.1 kW, and the true ones are another multiple of that on each side. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.7", "0.8, 2.5"})
    void eachSideFindsTheStretchThatItsErrorsNeed(double below, double above) {
        Timeline quarters = Timeline.of(Plants.ROME.timezone(), Step.QUARTER, Plants.FIRST, Plants.FIRST.plusDays(1));
        double[] power = DoubleStream.generate(() -> 2).limit(quarters.size()).toArray();
        Random random = new Random(1);
        Calibration calibration = Calibration.NONE;
        double meanBelow = 0, meanAbove = 0;
        for (int day = 0; day < 600; day++) {
            Band band = Band.missing(quarters);
            Calibration now = calibration;
            double[] row = Arrays.stream(band.hourKw().levels())
                    .map(level -> 2 + 0.1 * NORMAL_P90 * (level - 50) / 40 * (level < 50 ? now.below() : now.above()))
                    .toArray();
            IntStream.range(0, 24).forEach(hour -> band.hourKw().set(hour, row, 5));
            double[] measured = DoubleStream.generate(random::nextGaussian)
                    .limit(24)
                    .map(error -> 2 + 0.1 * error * (error < 0 ? below : above))
                    .toArray();
            calibration = calibration.after(Arrays.copyOf(power, 24), band.hourKw(), measured, 5);
            meanBelow += day < 100 ? 0 : calibration.below() / 500;
            meanAbove += day < 100 ? 0 : calibration.above() / 500;
        }
        assertThat(meanBelow / below).isCloseTo(1, within(0.05));
        assertThat(meanAbove / above).isCloseTo(1, within(0.05));
    }
}
