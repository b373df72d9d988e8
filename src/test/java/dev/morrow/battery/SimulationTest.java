package dev.morrow.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    @ParameterizedTest
    @EnumSource(Strategy.class)
    void conservesEnergyAndKeepsEveryLimit(Strategy strategy) {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            Site site = new Site(
                    random.nextDouble(0.1, 20),
                    random.nextDouble(0.1, 8),
                    random.nextDouble(0.5, 1),
                    round % 3 == 0 ? Double.POSITIVE_INFINITY : random.nextInt(5));
            Timeline days = Timeline.of(
                    ZoneId.of("Europe/Rome"),
                    List.of(Step.values()).get(round % 3),
                    LocalDate.parse("2025-10-25"),
                    LocalDate.parse("2025-10-27"));
            double[] power = random.doubles(days.size(), 0, 9).toArray(),
                    load = random.doubles(days.size(), 0, 6).toArray();
            double stored = random.nextDouble(site.capacityKwh());
            Simulation run = Simulation.run(
                    strategy,
                    site,
                    2,
                    days,
                    power,
                    load,
                    random.doubles(days.size(), -3, 6)
                            .map(kw -> kw < -2 ? Double.NaN : kw)
                            .toArray(),
                    stored);
            boolean sound = true;
            for (int i = 0; i < power.length; i++) {
                Site.Flow flow = run.flows().get(i);
                stored += days.step().hours()
                        * flow.batteryKw()
                        * Math.pow(site.efficiency(), flow.batteryKw() > 0 ? 0.5 : -0.5);
                sound &= Math.abs(power[i] - load[i] - flow.batteryKw() - flow.gridKw() - flow.curtailedKw()) < 1e-9
                        && Math.abs(stored - flow.storedKwh()) < 1e-9
                        && Math.abs(flow.batteryKw()) <= site.powerKw()
                        && flow.gridKw() <= site.feedInLimitKw()
                        && flow.curtailedKw() >= 0
                        && flow.storedKwh() >= 0
                        && flow.storedKwh() <= site.capacityKwh()
                        && flow.batteryKw() * flow.gridKw() >= 0;
            }
            assertThat(sound).as("round " + round).isTrue();
        }
    }

    @Test
    void chargesSlowlyWhenMuchIsComingAndAtOnceWhenLittleIs() {
        Site site = new Site(4, 5, 1, Double.POSITIVE_INFINITY);
        assertThat(site.chargeAbove(new double[] {2, 4, 6, 4, 2}, 0, 5, 0, 1)).isCloseTo(10.0 / 3, within(1e-6));
        assertThat(site.chargeAbove(new double[] {0.5, 1, 1, 1, -1}, 0, 5, 0, 1))
                .isZero();
    }
}
