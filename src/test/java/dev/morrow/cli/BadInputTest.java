package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.store.FolderStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends PlantCase {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plant.yaml  | latitude:           | lattitude:            | plant.yaml, line 3   | Write latitude",
                "plant.yaml  | tilt: 30            | tilt: 30°             | plant.yaml, line 8   | not a number",
                "plant.yaml  | tilt: 30            | tilt: .nan            | plant.yaml, line 8   | not a number",
                "plant.yaml  | azimuth: 180        | azimuth: -90          | 180 south            | write 90",
                "plant.yaml  | Europe/Rome         | Europe/Roma           | plant.yaml, line 5   | Write Europe/Rome",
                "plant.yaml  | name: roof          | name: ../roof         | plant.yaml, line 2   | a-z",
                "plant.yaml  | arrays:             | arrays: [             | plant.yaml, line 7   | not YAML",
                "power.csv   | time,power_kw       | time,kilos            | power.csv, line 1    | power_kw",
                "weather.csv | ghi,temperature,humidity,cloud_cover | sun,temperature,humidity,grey | weather.csv, line 1 | ghi",
                "power.csv   | 04-01T02:00:00+02:00,0.000 | 04-01T02:00:00+02:00,o.5 | power.csv, line 4 | 'o.5'",
                "power.csv   | 2025-04-01T02       | 2025-04-31T02         | power.csv, line 4    | not a time",
                "power.csv   | 2025-04-01T00       | 2025-04-41T00         | power.csv, line 2    | not a time",
                "weather.csv | 2025-               | 2023-                 | do not overlap       | weather covers 2023-04-01"
            })
    void isRefusedByFileLineAndCause(String file, String text, String by, String place, String cause)
            throws IOException {
        replace(file, text, by);
        run("train").refuses(place, cause);
    }

    @Test
    void aDamagedModelIsTrainedAgain() throws IOException {
        String forecast = run("forecast").ok().out();
        Path weights = folder.resolve("store")
                .resolve(new FolderStore(folder.resolve("store"))
                        .list("models/").stream()
                                .filter(key -> key.endsWith("weights.json"))
                                .findFirst()
                                .orElseThrow());
        byte[] bytes = Files.readAllBytes(weights);
        bytes[bytes.length / 2] ^= 1;
        Files.write(weights, bytes);
        assertThat(run("forecast").ok().out()).isEqualTo(forecast);
        assertThat(Files.readAllBytes(weights)).isNotEqualTo(bytes).hasSameSizeAs(bytes);
    }

    @Test
    void usageErrorsSayWhatIsAllowed() {
        run("forecast", "--step", "5m").refuses("15m, 30m or 1h");
        run("forecast", "--method", "magic").refuses("standard");
        run("forecast", "--days", "0").refuses("--days");
        run("forecast", "--from", "11.5.2025").refuses("2025-06-30");
        run("backtest", "--from", "2030-01-01", "--out", folder.resolve("out"))
                .refuses("power covers 2025-04-01 to 2025-05-10");
        run("backtest", "--from", "2025-05-01", "--out", plant).refuses("--out");
        Run.of("forcast").refuses("forecast");
        Run.of("train", folder.resolve("nowhere")).refuses("no such folder");
    }
}
