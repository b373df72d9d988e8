package dev.morrow.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Shared;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SunTest {
    private static double degreesApart(Sun a, Sun b) {
        return Math.toDegrees(Math.sqrt(
                Math.pow(a.east() - b.east(), 2) + Math.pow(a.north() - b.north(), 2) + Math.pow(a.up() - b.up(), 2)));
    }

    /** The table's zenith includes refraction at 1000 hPa and 10 °C (Reda and Andreas, eq. 42). */
    private static double refracted(double zenith) {
        double elevation = 90 - zenith;
        return elevation < -0.83337
                ? zenith
                : zenith
                        - 1000 / 1010.0 * 1.02 / (60 * Math.tan(Math.toRadians(elevation + 10.3 / (elevation + 5.11))));
    }

    @Test
    void matchesTheTableOfNrel() throws IOException {
        List<String[]> rows = Shared.rows("reference/spa_azimuth_zenith.csv", 0);
        assertThat(rows).hasSizeGreaterThan(400);
        for (String[] row : rows) {
            Sun sun = new SunPath(Double.parseDouble(row[1]), Double.parseDouble(row[2]))
                    .at(Instant.parse(row[0]).getEpochSecond());
            double azimuthError = Math.abs(Math.IEEEremainder(sun.azimuthDegrees() - Double.parseDouble(row[3]), 360));
            // 0.01° covers parallax (0.005°), the table's ΔT of 0, and interpolation over a day.
            assertThat(refracted(sun.zenithDegrees())).as(row[0]).isCloseTo(Double.parseDouble(row[4]), within(0.01));
            assertThat(azimuthError * Math.sin(Math.toRadians(sun.zenithDegrees())))
                    .as(row[0])
                    .isLessThan(0.01);
        }
    }

    @Test
    void matchesTheWorkedExampleOfRedaAndAndreas() {
        Sun sun = Sun.at(OffsetDateTime.parse("2003-10-17T12:30:30-07:00").toEpochSecond(), 39.742476, -105.1786);
        assertThat(sun.azimuthDegrees()).isCloseTo(194.34024, within(0.001));
        // Their 50.11162° includes 0.016° of refraction.
        assertThat(sun.zenithDegrees()).isCloseTo(50.128, within(0.001));
    }

    @Test
    void theQuickPathStaysWithTheFullAlgorithmAnywhere() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double latitude = random.nextDouble(-90, 90), longitude = random.nextDouble(-180, 180);
            long time = random.nextLong(400_000_000L, 4_000_000_000L);
            assertThat(degreesApart(new SunPath(latitude, longitude).at(time), Sun.at(time, latitude, longitude)))
                    .isLessThan(0.01);
        }
    }
}
