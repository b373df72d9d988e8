package dev.morrow.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Scenario;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Quantiles;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of every forecast, over plants drawn from a seed. */
class ChainPropertiesTest extends ChainCase {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void quantilesAreInOrderAndWithinTheLimitAndDaysAddUp(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int today = 40 + random.nextInt(15);
        Scenario scenario = Scenario.of(today + 1, List.of(Step.values()).get(random.nextInt(3)), seed);
        if (random.nextBoolean()) {
            scenario.gainsArray(1 + random.nextInt(5), today - 20 + random.nextInt(24));
        }
        if (random.nextInt(3) == 0) {
            scenario.losesArray(2, today - 20 + random.nextInt(24));
        }
        int snowFrom = random.nextInt(3) == 0 ? today - 3 + random.nextInt(5) : 10;
        scenario.isUnderSnow(snowFrom, snowFrom + 2);
        if (random.nextBoolean()) {
            scenario.limitedTo(
                    1.5 + random.nextInt(200) / 100.0,
                    today - List.of(30, 1, 0, -1).get(random.nextInt(4)),
                    today + 2);
        }
        if (random.nextInt(3) == 0) {
            scenario.exportsAtMost(1 + 2 * random.nextDouble(), 0.3);
        }
        PlantData data = read(scenario);

        for (IssuedForecast issued : List.of(
                dayAhead(data, today, 3),
                live(data, Scenario.at(today, "06:00").plusSeconds(random.nextInt(50_000))))) {
            Forecast forecast = issued.forecast();
            double[] kwh = forecast.dailyKwh();
            for (Step step : Step.values()) {
                Timeline intervals = forecast.timeline().at(step);
                double[] power = forecast.powerKw(step);
                for (int i = 0; i < power.length; i++) {
                    double limit = data.plant().limitKw(intervals.date(intervals.dayOf(i)));
                    assertThat(power[i]).isBetween(0.0, limit + 1e-9);
                    double[] row = row(forecast.band().at(step), i);
                    assertThat(row).as("%s at %s", step, intervals.stamp(i)).isSorted();
                    assertThat(row[0] >= 0 && row[row.length - 1] <= limit).isTrue();
                }
                assertThat(intervals.dailyKwh(power)).containsExactly(kwh, within(1e-9));
            }
            for (int day = 0; day < kwh.length; day++) {
                Quantiles days = forecast.band().dayKwh();
                assertThat(row(days, day)).isSorted();
                if (snowFrom == 10) {
                    assertThat(kwh[day]).as("day %s", day).isBetween(days.at(day, 5) - 1e-4, days.at(day, 95) + 1e-4);
                }
            }
        }
    }

    private static double[] row(Quantiles quantiles, int row) {
        return Arrays.stream(quantiles.levels())
                .map(level -> quantiles.at(row, level))
                .toArray();
    }
}
