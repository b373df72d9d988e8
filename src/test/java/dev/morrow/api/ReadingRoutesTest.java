package dev.morrow.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.plant.Step;
import dev.morrow.service.PlantRename;
import dev.morrow.service.RunState;
import dev.morrow.service.Service;
import dev.morrow.store.Gzip;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingRoutesTest implements Host {
    private static final String DAY = "2025-05-11";

    private final Store store = new MemoryStore();
    private final List<RunState> started = new CopyOnWriteArrayList<>();
    private Instant now = Instant.parse("2025-05-13T12:00:00Z");

    @TempDir
    Path folder;

    @BeforeEach
    void writePlant() {
        Plants.write(folder, Plants.ROME, Step.QUARTER, LocalDate.parse("2025-05-01"), 10);
    }

    @Override
    public Optional<Grant> grant(String token, Request request) {
        return Optional.of(Grant.EVERYTHING);
    }

    @Override
    public void start(RunState run) {
        started.add(run);
    }

    @Override
    public Duration refreshEvery() {
        return Duration.ofMinutes(15);
    }

    @Override
    public Optional<URI> uploadAddress(String key, Long bytes, Duration life) {
        return Optional.empty();
    }

    private Response call(String method, String query, byte[] body) {
        return new Api(store, new Service(store, folder).plants(), this, Clock.fixed(now, ZoneOffset.UTC))
                .handle(Request.of(method, "/v1/plants/roof/readings", query, Map.of(), "")
                        .with(body));
    }

    private String post(String body) {
        Response response = call("POST", "", body.getBytes(UTF_8));
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        return response.body().replaceAll("\\s", "");
    }

    private static String one(Instant time, String column, double value) {
        return "{\"time\": \"" + time + "\", \"" + column + "\": " + value + "}";
    }

    private List<String> rows(String from, String to) {
        return call("GET", "format=csv&from=" + from + "&to=" + to, new byte[0])
                .body()
                .lines()
                .skip(1)
                .toList();
    }

    private double kwh(String from, String to) {
        List<String[]> rows =
                rows(from, to).stream().map(row -> row.split(",", -1)).toList();
        long seconds = Duration.between(OffsetDateTime.parse(rows.get(0)[0]), OffsetDateTime.parse(rows.get(1)[0]))
                .toSeconds();
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).sum() * (double) seconds / 3600;
    }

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

    private static String hours(
            String column, int fromHour, int toHour, int shiftSeconds, String more, IntToDoubleFunction value) {
        return IntStream.range(12 * fromHour, 12 * toHour)
                .mapToObj(i -> one(
                                Instant.parse(DAY + "T00:00:00Z").plusSeconds(300L * i + shiftSeconds),
                                column,
                                value.applyAsDouble(i))
                        .replace("}", more + "}"))
                .toList()
                .toString();
    }

    private String notices() {
        return call("GET", "from=" + DAY + "&to=" + DAY, new byte[0]).body().replaceFirst("(?s).*\"notices\"", "");
    }

    @Test
    void devicesAddUpWhetherTheySendPowerOrCountersTogetherOrApart() {
        post(hours("power_kw", 8, 12, 0, ", \"device\": \"east\"", i -> 1).replace("]", ", ")
                + hours("power_kw", 8, 12, 0, ", \"device\": 2", i -> 0.5).substring(1));
        post(hours("counter_kwh", 8, 13, 0, ", \"device\": \"süd, west\"", i -> 900 + Math.min(i, 144) / 6.0));
        assertThat(kwh(DAY, DAY)).isCloseTo(4 * 3.5, within(1e-6));
        assertThat(notices()).doesNotContain("kind");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 150})
    void twoLoggersWithoutADeviceAreWarnedOf(int secondsApart) {
        post(hours("power_kw", 8, 12, 0, "", i -> 2));
        assertThat(notices()).doesNotContain("loggers-clash");
        post(hours("power_kw", 8, 12, secondsApart, "", i -> 1));
        assertThat(notices()).contains("loggers-clash");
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

    /** Every five minutes from the evening before {@link #DAY}, a lifetime counter that gains 1 kW from 08:00 to 16:00 UTC. */
    private void postCounter(int days, BiFunction<Integer, Double, Double> shown) {
        post(IntStream.range(-24, 288 * days)
                .mapToObj(i -> {
                    double kwh = 900
                            + 8 * Math.floorDiv(i, 288)
                            + Math.max(0, Math.min(96, Math.floorMod(i, 288) - 96)) / 12.0;
                    return one(
                            Instant.parse(DAY + "T00:00:00Z").plusSeconds(300L * i),
                            "counter_kwh",
                            shown.apply(i, kwh));
                })
                .toList()
                .toString());
    }

    @Test
    void daysOnWhichACounterReadsZeroLoseNoEnergy() {
        postCounter(4, (i, kwh) -> i > 200 && i < 3 * 288 ? 0 : kwh);
        assertThat(kwh(DAY, "2025-05-14")).isCloseTo(32, within(0.01));
    }

    @Test
    void aCounterThatShowsItsHighestNumberAllNightStillCountsByDay() {
        postCounter(3, (i, kwh) -> Math.floorMod(i, 288) < 90 || Math.floorMod(i, 288) > 200 ? 4294967.295 : kwh);
        assertThat(kwh(DAY, "2025-05-13")).isCloseTo(24, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 4e6})
    void aSpikeInADaysLastReadingIsUndoneByTheNextDay(double spike) {
        postCounter(2, (i, kwh) -> i == 263 ? kwh + spike : kwh);
        assertThat(kwh(DAY, DAY)).isCloseTo(8, within(0.01));
        assertThat(notices()).doesNotContain("energy-uncertain");
    }

    @Test
    void loggersAtDifferentRatesAreWarnedOf() {
        post(hours("power_kw", 6, 16, 0, "", i -> 2 + Math.sin(i / 30.0)));
        post(IntStream.range(12, 32)
                .mapToObj(half -> one(
                        Instant.parse(DAY + "T00:00:07Z").plusSeconds(1800L * half),
                        "power_kw",
                        0.6 * (2 + Math.sin(half / 5.0))))
                .toList()
                .toString());
        assertThat(notices()).contains("loggers-clash");
    }

    @Test
    void aDeviceThatTakesOverFromAnotherRaisesNothing() {
        post(hours("power_kw", 4, 11, 0, ", \"device\": \"old\"", i -> 1));
        post(hours("power_kw", 11, 60, 0, ", \"device\": \"new[1]\"", i -> 1));
        assertThat(call("GET", "from=" + DAY, new byte[0]).body()).doesNotContain("kind");
    }

    @Test
    void nothingIsAcknowledgedOnceARenameHasBegun() {
        Api api = new Api(store, new Service(store, folder).plants(), this, Clock.fixed(now, ZoneOffset.UTC));
        new PlantRename(store, "roof", "barn", folder, false).run();
        assertThat(api.handle(Request.of("POST", "/v1/plants/roof/readings", "", Map.of(), one(now, "power_kw", 1)))
                        .body())
                .contains("404", "/v1/plants/barn/readings");
    }
}
