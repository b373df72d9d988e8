package dev.morrow.method.physical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.method.Conditions;
import dev.morrow.method.Lesson;
import dev.morrow.method.Settings;
import dev.morrow.plant.Levels;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.solar.SingleDiode;
import dev.morrow.solar.Sky;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PhysicalTest {
    @Test
    void recoversThePowerCurveOfASimulatedModule() {
        SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, Plants.FIRST.plusDays(20), 1);
        Conditions sky = new Conditions(
                Plants.ROME,
                world.timeline(),
                Sky.of(Plants.ROME, world.timeline()),
                world.measured(),
                world.powerKw(),
                world.measured(),
                Series.missing(world.timeline().size()),
                0,
                Levels.NONE);
        SingleDiode truth = new SingleDiode(8.1, 3e-8, 0.6, 150, 1.9);
        double[] power = new DiodePlant(sky).mean(List.of(new DiodeFit(truth, new int[0])));
        Conditions history = sky.withPower(power);

        SingleDiode found = new Physical()
                .training(new Lesson(history, history.slice(0, 0), Settings.NONE))
                .fit(0, new Random(1))
                .fit()
                .diode();
        for (double light : new double[] {0.1, 0.3, 0.6, 1}) {
            assertThat(found.lit(light).maximumPower().watts())
                    .isCloseTo(truth.lit(light).maximumPower().watts(), withinPercentage(1));
        }
    }
}
