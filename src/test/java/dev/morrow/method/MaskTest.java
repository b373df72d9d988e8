package dev.morrow.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class MaskTest {
    @Test
    void addsUpTheEnergyAboveAndBelow() {
        Timeline day = Timeline.of(ZoneOffset.UTC, Step.HALF, Plants.FIRST, Plants.FIRST.plusDays(1));
        double[] ceiling = new double[48], raw = new double[48];
        ceiling[24] = 2;
        raw[24] = 2.6;
        raw[3] = -0.2;
        raw[4] = Double.NaN;
        assertThat(new Mask(day, ceiling, 0.1).excess(raw)).containsExactly(new double[] {4}, within(1e-9));
    }

    @Test
    void takesTheFirstThatPassAndThenThoseThatStrayLeast() {
        double[] excess = {9, 0.9, 2, 1, 0.1, 3};
        assertThat(Mask.choose(excess, 2)).containsExactly(1, 3);
        assertThat(Mask.choose(excess, 5)).containsExactly(1, 3, 4, 2, 5);
    }
}
