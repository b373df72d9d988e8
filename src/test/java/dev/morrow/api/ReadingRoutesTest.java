package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.service.PlantRename;
import dev.morrow.service.Service;
import dev.morrow.store.Gzip;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingRoutesTest extends ReadingRoutesCase {
    @Test
    void valuesInAnyOrderAndRepeatedGiveTheSameHistoryAndCanBeCorrected() {
        Instant start = Instant.parse(DAY + "T08:00:00Z");
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, 24).map(i -> i % 12).boxed().toList());
        Collections.shuffle(order, new Random(1));
        order.forEach(i -> post(one(start.plusSeconds(300L * i), "power_kw", i)));
        assertThat(rows(DAY, DAY))
                .containsExactlyElementsOf(IntStream.range(0, 12)
                        .mapToObj(i -> "2025-05-11T10:%02d:00+02:00,%d".formatted(5 * i, i))
                        .toList());
        assertThat(post(one(start, "power_kw", 0))).isEqualTo("{\"received\":1,\"changed\":0}");
        assertThat(post(one(start, "power_kw", 2.5))).contains("\"changed\":1");
        assertThat(rows(DAY, DAY)).hasSize(12).first().isEqualTo("2025-05-11T10:00:00+02:00,2.5");
    }

    @Test
    void aRowOfAFileOrOfAnExportIsCorrectedAndItsNeighboursAreNot() {
        post("Time;Energy (Wh)\n"
                + IntStream.range(0, 48)
                        .mapToObj(half -> "11.05.2025 %02d:%02d;%d\n"
                                .formatted(half / 2, half % 2 * 30, 500 - 20 * Math.abs(24 - half)))
                        .collect(Collectors.joining()));
        for (String day : List.of("2025-05-05", DAY)) {
            List<String> expected = new ArrayList<>(rows(day, day));
            post(one(Instant.parse(day + "T10:00:00Z"), "power_kw", 4.321));
            expected.set(expected.size() / 2, day + "T12:00:00+02:00,4.321");
            assertThat(rows(day, day)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"power_kw", "counter_kwh"})
    void readingsAtOddTimesKeepTheirEnergyAcrossMidnight(String column) {
        Random random = new Random(2);
        Instant start = Instant.parse(DAY + "T20:00:00Z");
        long second = 0;
        for (; second < 4 * 3600; second += 20 + random.nextInt(80)) {
            post(one(
                    start.plusSeconds(second),
                    column,
                    column.equals("power_kw") ? 3 : 12_345 + 3.0 * (double) second / 3600));
        }
        assertThat(kwh(DAY, "2025-05-12")).isCloseTo(12, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[{'time':'2025-05-11T10:00Z','power_kw':1},{'time':'soon','power_kw':1}] | row 2: 'soon' is not a time",
                "[{'time':'2025-05-11T10:00Z','power_kw':1},{'power_kw':1}]               | row 2",
                "[{'time':'2025-05-11T10:00Z','power_kw':1},{'time':'2025-05-11T11:00Z'}] | row 2",
                "[{'time':'2025-05-11T10:00Z','power_kw':1},{'time':'2025-05-11T11:00Z','power_kw':'x'}] | row 2: 'x'",
                "[{'time':'soon','power_kw':1},{'time':'2025-05-11T11:00Z','power_kw':1}] | row 1",
                "{'time':'soon','power_kw':1}                                             | 'soon",
                "{'time':'2025-05-11T10:00Z','power_kw':4200}                             | may be W",
                "{'time':'2025-05-11T10:00Z','power_kw':'unavailable'}                    | unavailable",
                "{'time':'2025-05-11T10:00Z','energy_kwh':4}                              | counter_kwh",
                "time,power_kw~2025-05-11T10:00Z,1~later,2                                | line 3",
                "Time,Power (W)~2025-05-11T10:00Z,1~2025-05-11T11:00Z,x                   | line 3",
                "[{'time':'2025-05-11T10:00Z','power_kw':1},                              | JSON",
                "``                                                                       | empty"
            })
    void aBadBodyIsRefusedWhole(String body, String says) {
        Response response =
                call("POST", "", body.replace('\'', '"').replace('~', '\n').getBytes(UTF_8));
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.body()).contains(says);
        assertThat(store.list("")).isEmpty();
    }

    @Test
    void anOversizedBodyIsRefusedButAGzippedExportFits() throws IOException {
        assertThat(call("POST", "", new byte[Request.MOST_BODY_BYTES + 1]).status())
                .isEqualTo(413);
        List<String> before = rows("2025-05-01", "2025-05-10");
        byte[] export = Gzip.pack(Files.readString(folder.resolve("power.csv")));
        Files.delete(folder.resolve("power.csv"));
        assertThat(call("POST", "", export).status()).isEqualTo(200);
        assertThat(rows("2025-05-01", "2025-05-10")).hasSize(960).isEqualTo(before);
    }

    @Test
    void aReadingEveryFiveSecondsStartsARunEveryQuarterOfAnHourAndNoneIsLeftWaiting() {
        List<Instant> starts = new ArrayList<>();
        Instant first = now;
        for (int reading = 0; reading < 400; reading++) {
            now = first.plusSeconds(5L * reading);
            post(one(now, "power_kw", 1));
            started.forEach(run -> starts.add(now.plusSeconds(run.delaySeconds())));
            started.clear();
        }
        assertThat(starts)
                .containsExactly(
                        first.plusSeconds(3), first.plusSeconds(903), first.plusSeconds(1803), first.plusSeconds(2703));
    }

    @Test
    void aDamagedDayIsPutAsideAndNotWrittenOver() {
        store.write("readings/roof/" + DAY + ".json", "torn".getBytes(UTF_8), null);
        post(one(Instant.parse(DAY + "T10:00:00Z"), "power_kw", 1));
        assertThat(store.list("readings/")).hasSize(2).last().asString().contains(".damaged-");
    }

    @Test
    void correctionsAnHourApartEachChangeOneRow() {
        List<String> expected = new ArrayList<>(rows("2025-05-05", "2025-05-05"));
        for (int hour = 10; hour < 18; hour++) {
            post(one(Instant.parse("2025-05-05T%02d:00:00+02:00".formatted(hour)), "power_kw", 0.5));
            expected.set(4 * hour, "2025-05-05T%02d:00:00+02:00,0.5".formatted(hour));
            assertThat(rows("2025-05-05", "2025-05-05")).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"Asia/Tokyo, Z", "America/Denver, Z", "Asia/Tokyo, ''", "America/Denver, ''"})
    void daysThatAreSentAgainAfterTheZoneIsCorrectedCountOnce(String zone, String offset) throws IOException {
        IntFunction<String> body = kw -> IntStream.range(0, 3 * 96)
                .mapToObj(i -> LocalDateTime.parse("2025-05-12T00:00").plusMinutes(15L * i) + offset + "," + kw + "\n")
                .collect(Collectors.joining("", "time,power_kw\n", ""));
        now = Instant.parse("2025-05-17T12:00:00Z");
        post(body.apply(1));
        Plants.replace(folder.resolve("plant.yaml"), "Europe/Rome", zone);
        Files.delete(folder.resolve("power.csv"));
        post(body.apply(2));
        assertThat(rows("2025-05-10", "2025-05-17")).hasSize(3 * 96).allMatch(row -> row.endsWith(",2"));
    }

    @Test
    void withdrawnReadingsGiveWayToTheFileAgain() {
        List<String> before = rows("2025-05-05", "2025-05-05");
        post(one(Instant.parse("2025-05-05T10:00:00Z"), "power_kw", 0.1));
        started.clear();
        now = now.plusSeconds(60);
        assertThat(call("DELETE", "from=2025-05-05T11:00+02:00&to=2025-05-05T12:00", new byte[0])
                        .body())
                .contains(": 0");
        assertThat(call("DELETE", "from=2025-05-05T12:00&to=2025-05-05T13:00&device=east", new byte[0])
                        .body())
                .contains(": 0");
        assertThat(call("DELETE", "from=2025-05-05T12:00&to=2025-05-05T13:00", new byte[0])
                        .body())
                .contains(": 1");
        assertThat(rows("2025-05-05", "2025-05-05")).isEqualTo(before);
        assertThat(started).hasSize(1);
        assertThat(List.of("", "from=2025-05-05T12:00", "from=2025-05-05T12:00&to=2025-05-05T12:00", "from=x&to=y"))
                .allMatch(query -> call("DELETE", query, new byte[0]).status() == 400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"power_kw", "counter_kwh"})
    void curtailmentComesBack(String column) {
        post(hours(column, 8, 9, 0, ", \"curtailed\": true", i -> i / 100.0));
        post(hours(column, 9, 10, 0, ", \"curtailed\": false", i -> i / 100.0));
        assertThat(rows(DAY, DAY))
                .filteredOn(row -> row.endsWith(",1"))
                .hasSize(12)
                .allMatch(row -> row.startsWith(DAY + "T10"));
    }

    @Test
    void anExportWithAMistypedYearIsRefusedByThatTime() {
        String body = IntStream.range(0, 61)
                .mapToObj(i -> "%d-05-11 %02d:%02d,900\n".formatted(i == 7 ? 2005 : 2025, 10 + i / 60, i % 60))
                .collect(Collectors.joining("", "Time,Power (W)\n", ""));
        assertThat(call("POST", "", body.getBytes(UTF_8)).body()).contains("400", "2005-05-11T08:07");
        assertThat(store.list("")).isEmpty();
    }

    @Test
    void tooManyRowsAreRefused() {
        post(IntStream.range(0, 50_001)
                .mapToObj(i -> Instant.parse("2025-03-01T00:00:00Z").plusSeconds(60L * i) + ",1\n")
                .collect(Collectors.joining("", "time,power_kw\n", "")));
        assertThat(call("GET", "from=2025-02-01&to=2025-04-30", new byte[0]).body())
                .contains("400", "fewer days");
        assertThat(rows("2025-02-01", "2025-04-30")).hasSize(50_001);
    }

    @Test
    void nothingIsAcknowledgedOnceARenameHasBegun() {
        Api api = new Api(
                store,
                new Service(store, folder).plants(),
                new QueueingHost(Grant.EVERYTHING, started),
                Clock.fixed(now, ZoneOffset.UTC));
        new PlantRename(store, "roof", "barn", folder, false).run();
        assertThat(api.handle(Request.of("POST", "/v1/plants/roof/readings", "", Map.of(), one(now, "power_kw", 1)))
                        .body())
                .contains("404", "/v1/plants/barn/readings");
    }
}
