package dev.morrow.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.Shared;
import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Tracker;
import dev.morrow.plant.Weather;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SkyTest {
    private static Timeline day(Plant plant, String date, Step step) {
        return Timeline.of(
                plant.timezone(),
                step,
                LocalDate.parse(date),
                LocalDate.parse(date).plusDays(1));
    }

    private static double[] clearKw(Plant plant, String date) {
        return Exposure.clear(plant, Sky.of(plant, day(plant, date, Step.HOUR))).nominalKw();
    }

    @Test
    void birdMatchesTheSpreadsheetOfNrel() throws IOException {
        Bird bird = new Bird(840, 0.3, 1.5, 0.1, 0.15, 0.85, 0.2);
        List<String[]> rows = Shared.rows("reference/bird_clear_sky.csv", 1);
        assertThat(rows).hasSize(47);
        for (String[] row : rows) {
            Bird.Irradiance clear =
                    bird.irradiance(Double.parseDouble(row[2]), Double.parseDouble(row[3]), Double.parseDouble(row[4]));
            // The spreadsheet rounds sea-level pressure to 1013 hPa.
            assertThat(clear.dni()).isCloseTo(Double.parseDouble(row[5]), within(0.1));
            assertThat(clear.ghi()).isCloseTo(Double.parseDouble(row[7]), within(0.1));
        }
    }

    @Test
    void theTableFollowsBird() {
        for (double zenith = 0.3; zenith < 88; zenith += 1.7) {
            double exact =
                    Bird.TYPICAL.irradiance(1367, zenith, Bird.airMass(zenith)).ghi();
            assertThat(1367 * ClearSkyTable.ghi(Math.cos(Math.toRadians(zenith))))
                    .isCloseTo(exact, within(0.05));
        }
    }

    @Test
    void erbsJoinsUpAtItsBreaks() {
        assertThat(Transposition.erbs(0.2201)).isCloseTo(Transposition.erbs(0.22), within(0.001));
        assertThat(Transposition.erbs(0.8)).isCloseTo(0.165, within(0.001));
        assertThat(Transposition.erbs(0.5)).isCloseTo(0.659, within(0.001));
    }

    @Test
    void aFlatPlaneGetsWhatTheGroundGets() {
        Plant flat = Plants.at(20, 0, "UTC", PvArray.fixed(1, 0, 180));
        Sky sky = Sky.of(flat, day(flat, "2025-03-20", Step.HOUR));
        // Within 3° of the horizon the beam is damped on purpose.
        assertThat(Exposure.clear(flat, sky).mean()).containsExactly(sky.clearGhi(), within(2.0));
    }

    @Test
    void aPlaneGetsWhatHayAndDaviesGiveByHand() {
        // At noon of the equinox the sun stands 45° high, square on a plane tilted by 45°.
        Plant plant = Plants.at(45, 0, "UTC", PvArray.fixed(1, 45, 180));
        Timeline timeline = day(plant, "2025-03-20", Step.QUARTER);
        double[] ghi = new double[96], dhi = new double[96];
        ghi[48] = 600;
        dhi[48] = 200;
        double top = 1378 * Math.sqrt(0.5), around = 200 * 400 / top, view = (1 + Math.sqrt(0.5)) / 2;
        double expected = (400 + around) * Math.sqrt(2) + (200 - around) * view + 600 * 0.2 * (1 - view);
        assertThat(Exposure.of(plant, Sky.of(plant, timeline), new Weather(96, Map.of("ghi", ghi, "dhi", dhi)))
                        .mean()[48])
                .isCloseTo(expected, within(2.0));
    }

    @Test
    void southOfTheEquatorNorthIsTheSunnySide() {
        double north = Arrays.stream(
                        clearKw(Plants.at(-34, 151, "Australia/Sydney", PvArray.fixed(1, 30, 0)), "2025-06-21"))
                .sum();
        double south = Arrays.stream(
                        clearKw(Plants.at(-34, 151, "Australia/Sydney", PvArray.fixed(1, 30, 180)), "2025-06-21"))
                .sum();
        assertThat(north).isGreaterThan(4 * south);
    }

    @Test
    void anEastRoofPeaksInTheMorning() {
        double[] east = clearKw(Plants.at(45, 0, "UTC", PvArray.fixed(1, 40, 90)), "2025-06-21");
        assertThat(east[8]).isGreaterThan(2 * east[15]);
    }

    @Test
    void polarDayAndNight() {
        Plant plant = Plants.at(74.7, -95, "America/Resolute", PvArray.fixed(1, 40, 180));
        assertThat(Arrays.stream(clearKw(plant, "2025-06-21"))).allMatch(power -> power > 0);
        assertThat(clearKw(plant, "2025-12-21")).containsOnly(0);
    }

    @Test
    void eachArrayIsCappedAndThenThePlant() {
        PvArray east = new PvArray(2.87, 30, 90, 1.5, null, null, null, null, null, null, null),
                west = PvArray.fixed(4.51, 30, 270);
        double[] eastKw = clearKw(Plants.at(45, 0, "UTC", PvArray.fixed(2.87, 30, 90)), "2025-06-21");
        double[] westKw = clearKw(Plants.at(45, 0, "UTC", west), "2025-06-21");
        double[] both = clearKw(new Plant("roof", 45, 0, ZoneOffset.UTC, 5.5, List.of(east, west)), "2025-06-21");
        assertThat(both)
                .containsExactly(
                        IntStream.range(0, 24)
                                .mapToDouble(i -> Math.min(5.5, Math.min(1.5, eastKw[i]) + westKw[i]))
                                .toArray(),
                        within(1e-9))
                .contains(5.5);
    }

    @Test
    void resamplingKeepsEnergyAndTheLimit() {
        Random random = new Random(2);
        Timeline quarters = day(Plants.ROME, "2025-10-26", Step.QUARTER);
        double[] shape =
                Exposure.clear(Plants.ROME, Sky.of(Plants.ROME, quarters)).nominalKw();
        for (int i = 0; i < 200; i++) {
            double[] hours =
                    random.doubles(25, 0, 4).map(value -> Math.min(3, value)).toArray();
            double[] fine = Resampling.convert(hours, Step.HOUR, quarters, shape, 3);
            assertThat(quarters.series(fine).onto(quarters.at(Step.HOUR))).containsExactly(hours, within(1e-9));
            assertThat(Arrays.stream(fine)).allMatch(power -> power >= 0 && power <= 3);
        }
    }

    @Test
    void aTrackerMakesAWiderFlatterDay() {
        Function<Tracker, double[]> tracked = tracker -> clearKw(
                Plants.at(35, 0, "UTC", new PvArray(1, 0, 180, null, null, tracker, null, null, null, null, null)),
                "2025-06-21");
        double[] flat = tracked.apply(null),
                free = tracked.apply(new Tracker(60, 0)),
                backing = tracked.apply(Tracker.TYPICAL);
        assertThat(free[7]).isGreaterThan(1.5 * flat[7]).isGreaterThan(0.85 * free[11]);
        assertThat(free[16]).isGreaterThan(1.5 * flat[16]);
        assertThat(free[11]).isCloseTo(flat[11], withinPercentage(2));
        assertThat(backing[5]).as("turned back out of the shade").isBetween(flat[5], 0.9 * free[5]);
    }
}
