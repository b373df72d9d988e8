package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTimesTest extends ReadCase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-06-30T12:00:00+02:00",
                "2025-06-30 10:00Z",
                "2025-06-30T10:00:00.0000000Z",
                "2025-06-30 12:00:00 CEST+0200",
                "2025-06-30 15:30 +0530",
                "2025-06-30 12:00",
                "30.06.2025 12:00:00",
                "30.6.25 12:00",
                "30/06/2025 12:00",
                "06/30/2025 12:00 PM",
                "6/30/25 12:00",
                "2025/06/30 12:00",
                "30-Jun-2025 12:00",
                "June 30, 2025 12:00 pm",
                "Mon, 30 Jun 2025 10:00:00 GMT",
                "20250630:1200",
                "202506301200",
                "1751277600",
                "1751277600000",
                "45838.5",
                "2025年6月30日 12:00",
                "30.06.2025 12:00 - 30.06.2025 13:00",
                "=\"30.06.2025 12:00\""
            })
    void everySpellingOfOneTime(String time) throws IOException {
        assertThat(read("time;power_kw / " + time + ";1", "--timezone Europe/Rome")
                        .ok()
                        .out())
                .isEqualTo("time,power_kw\n2025-06-30T10:00:00Z,1\n");
    }

    @Test
    void clockChangesResolveByRowOrder() throws IOException {
        String autumn = "2025-10-26 01:00,1 / 2025-10-26 02:00,2 / 2025-10-26 02:00,3 / 2025-10-26 03:00,4";
        assertThat(brief(read("time,kW / " + autumn, "--timezone Europe/Rome")))
                .isEqualTo("23:00=1 00:00=2 01:00=3 02:00=4");
        List<String> newestFirst = new ArrayList<>(List.of(autumn.split(" / ")));
        Collections.reverse(newestFirst);
        assertThat(brief(read("time,kW / " + String.join(" / ", newestFirst), "--timezone Europe/Rome")))
                .isEqualTo("23:00=1 00:00=2 01:00=3 02:00=4");
        assertThat(brief(read("time,kW / 2025-10-05 01:00,1 / 2025-10-05 03:00,2", "--timezone Australia/Sydney")))
                .isEqualTo("15:00=1 16:00=2");
    }

    @Test
    void theDateMayBeInTheFilesName() throws IOException {
        Run run = Run.of(
                "read",
                Files.writeString(folder.resolve("roof_20250630.csv"), "Time,kW\n10:00,1\n11:00,2\n"),
                "--timezone",
                "UTC");
        assertThat(run.ok().out()).isEqualTo("time,power_kw\n2025-06-30T10:00:00Z,1\n2025-06-30T11:00:00Z,2\n");
        assertThat(run.err()).contains("from its name");
    }

    @Test
    void nem12KeepsMarketTimeAndLeavesNullIntervalsOut() throws IOException {
        Run run = read(
                "100,NEM12,202501020000,A,B / 200,N1,B1,,B1,,1,KWH,30, / 300,20250101" + ",1.250".repeat(48)
                        + ",V,,, / 400,1,2,N,, / 400,3,48,A,, / 900",
                "--timezone Australia/Sydney");
        assertThat(run.rows()).hasSize(46).first().isEqualTo(new String[] {"2024-12-31T15:00:00Z", "2.5"});
    }

    @Test
    void aLoneReadingAmongIrregularOnesIsCountedAloud() throws IOException {
        assertThat(read(
                                "time,kW / 2025-06-30 09:00:10Z,1 / 2025-06-30 09:03:41Z,1 / 2025-06-30 09:08:02Z,1 / 2025-06-30 09:11:32Z,1 / 2025-06-30 14:02:09Z,1",
                                "")
                        .ok()
                        .err())
                .contains("1 readings are too far");
    }

    @Test
    void anHourThatTheClockSkipsSuggestsStandardTime() throws IOException {
        assertThat(read(
                                "time,kW / 2025-10-05 01:00,1 / 2025-10-05 02:00,1 / 2025-10-05 03:00,1",
                                "--timezone Australia/Sydney")
                        .err())
                .contains("+10:00");
    }

    @Test
    void aCounterReadAtAnyTimesKeepsItsEnergy() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            StringBuilder file = new StringBuilder("time,Wh\n1751277600,70000\n");
            long time = 1751277600, count = 70_000;
            for (int row = 0; row < 300; row++) {
                time += row == 299 ? 3600 - time % 3600 : random.nextInt(20) == 0 ? 40_000 : random.nextInt(30, 2000);
                count += random.nextInt(500);
                file.append(time).append(',').append(count).append('\n');
            }
            Run run = read(file.toString(), "");
            double hours = Duration.between(
                                    Instant.parse(run.rows().get(0)[0]),
                                    Instant.parse(run.rows().get(1)[0]))
                            .toSeconds()
                    / 3600.0;
            assertThat(run.sum(1) * hours).isCloseTo((double) (count - 70_000) / 1000, within(0.01));
        }
    }
}
