package dev.morrow.input.pull;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.morrow.Plants;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against InfluxDB 1 itself, with a login, and with a limit on rows that makes it answer in pages. */
class RealInfluxDbTest extends PullCase {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Instant FIRST = Instant.parse("2025-05-01T00:00:00Z");

    private static Process server;
    private static String url;

    @BeforeAll
    static void start(@TempDir Path data) throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(":", -1))
                        .anyMatch(place -> Files.exists(Path.of(place, "influxd"))),
                "influxd is not installed");
        url = "http://127.0.0.1:" + freePort();
        Plants.save(data.resolve("influx.conf"), """
                reporting-disabled = true
                reporting-enabled = false
                bind-address = "127.0.0.1:%d"
                [meta]
                dir = "%2$s/meta"
                [data]
                dir = "%2$s/data"
                wal-dir = "%2$s/wal"
                [monitor]
                store-enabled = false
                [http]
                bind-address = "%3$s"
                auth-enabled = true
                max-row-limit = 500
                """.formatted(freePort(), data, url.substring("http://".length())));
        server = new ProcessBuilder(
                        "influxd", "-config", data.resolve("influx.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(data.resolve("log").toFile())
                .start();
        while (!isUp()) {
            assertThat(server.isAlive())
                    .as(Files.readString(data.resolve("log")))
                    .isTrue();
            Thread.sleep(100);
        }
        post("/query", "q=CREATE USER morrow WITH PASSWORD '" + SECRET + "' WITH ALL PRIVILEGES");
        post("/query", "q=CREATE DATABASE home");
        post(
                "/write?db=home&precision=s",
                IntStream.rangeClosed(0, 9 * 1440)
                        .mapToObj(minute ->
                                "W,entity_id=pv value=%d %d\nW,entity_id=it's value=900 %2$d\nkWh total=%s,limited=%4$d %2$d\n"
                                        .formatted(
                                                1000 + minute % 5 * 500,
                                                FIRST.getEpochSecond() + 60L * minute,
                                                700 + minute / 30.0,
                                                minute / 60 == 30 ? 1 : 0))
                        .collect(Collectors.joining()));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static boolean isUp() throws InterruptedException {
        try {
            return HTTP.send(
                                    HttpRequest.newBuilder(URI.create(url + "/ping"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    == 204;
        } catch (IOException e) {
            return false;
        }
    }

    private static void post(String path, String body) throws Exception {
        HttpResponse<String> reply = HTTP.send(
                HttpRequest.newBuilder(
                                URI.create(url + path + (path.contains("?") ? "&" : "?") + "u=morrow&p=" + SECRET))
                        .header(
                                "Content-Type",
                                path.startsWith("/query") ? "application/x-www-form-urlencoded" : "text/plain")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(reply.body()).isLessThan(300);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    private static String source(String more) {
        return "source: influxdb1, url: '" + url + "', secret: MORROW_SECRET_PV, " + more;
    }

    @Test
    void powerComesInPagesAndCatchesUpAfterAnOutage() {
        String pv = source("user: morrow, database: home, measurement: W, unit: W, tags: {entity_id: pv}");
        assertThat(pull(pv, FIRST.plus(Duration.ofDays(3)))).isEqualTo(new Puller.Result(3 * 288, Optional.empty()));
        assertThat(kwh()).isCloseTo(3 * 48, within(1e-6));
        assertThat(pull(pv, FIRST.plus(Duration.ofDays(9))).changed()).isEqualTo(6 * 288);
        assertThat(kwh()).isCloseTo(9 * 48, within(1e-6));
    }

    @Test
    void aCounterKeepsItsEnergy() {
        assertThat(pull(source("user: morrow, database: home, measurement: kWh, field: total, unit: kWh"), NOW)
                        .trouble())
                .isEmpty();
        assertThat(kwh()).isCloseTo(9 * 48, within(1e-6));
    }

    @Test
    void aTagMayHaveQuotes() {
        assertThat(pull(
                                source(
                                        "user: morrow, database: home, measurement: W, unit: W, tags: {entity_id: \"it's\"}"),
                                NOW)
                        .trouble())
                .isEmpty();
        assertThat(kwh()).isCloseTo(9 * 24 * 0.9, within(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user: guest, database: home, measurement: W, unit: W  | refused the login",
                "user: morrow, database: hut, measurement: W, unit: W  | database not found",
                "user: morrow, database: home, measurement: V, unit: W | no such readings",
                "user: morrow, database: home, measurement: W, unit: W | several series",
                "user: morrow, database: home, measurement: W, unit: kW, tags: {entity_id: pv} | may be W"
            })
    void whatIsWrongIsSaidAndNothingIsStored(String keys, String says) {
        assertThat(pull(source(keys), NOW).trouble().orElseThrow())
                .contains(says)
                .doesNotContain(SECRET);
        assertThat(data().firstPowerDay()).isEmpty();
    }

    @Test
    void seriesAddUpByATag() {
        assertThat(pull(
                                source("user: morrow, database: home, measurement: W, unit: W, device: entity_id"),
                                FIRST.plus(Duration.ofDays(9)))
                        .trouble())
                .isEmpty();
        assertThat(kwh()).isCloseTo(9 * 24 * 2.9, within(1e-6));
    }

    @Test
    void aFieldSaysWhenThePlantWasHeldBack() {
        assertThat(pull(
                                source(
                                        "user: morrow, database: home, measurement: kWh, field: total, unit: kWh, curtailed: limited"),
                                NOW)
                        .trouble())
                .isEmpty();
        assertThat(Arrays.stream(data().log().curtailed().values()).filter(flag -> flag > 0))
                .hasSize(12);
        assertThat(data().log().curtailed().at(FIRST.plus(Duration.ofHours(30)).getEpochSecond()))
                .isEqualTo(1);
    }
}
