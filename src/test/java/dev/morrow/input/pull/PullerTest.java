package dev.morrow.input.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.FakeSource;
import dev.morrow.input.config.PullSpec;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PullerTest extends PullCase {
    private static final Instant FIRST = Instant.parse("2025-03-31T00:00:00Z");

    /** 2 kW on average, for 41 days, which takes two pages. */
    private final Series power = new Series(
            FIRST.getEpochSecond(),
            300,
            IntStream.range(0, 41 * 288).mapToDouble(i -> 1 + i % 3).toArray());

    private FakeSource source;

    static List<String> sources() {
        return List.of(
                "source: home-assistant, secret: MORROW_SECRET_PV, sensor: sensor.power",
                "source: home-assistant, secret: MORROW_SECRET_PV, sensor: sensor.energy",
                "source: evcc",
                "source: influxdb2, secret: MORROW_SECRET_PV, org: home, bucket: pv, measurement: inverter, unit: W");
    }

    @BeforeEach
    void start() throws IOException {
        source = new FakeSource(power, SECRET);
    }

    @AfterEach
    void stop() {
        source.close();
    }

    private String at(String keys) {
        return keys + ", url: '" + source.url() + "'";
    }

    @ParameterizedTest
    @MethodSource("sources")
    void catchesUpAfterAnOutageAndLosesNoEnergy(String keys) {
        assertThat(pull(at(keys), FIRST.plus(Duration.ofDays(5))).trouble()).isEmpty();
        assertThat(kwh()).isCloseTo(5 * 48, within(1e-6));
        source.override = exchange -> FakeSource.reply(exchange, 503, "starting");
        assertThat(pull(at(keys), NOW).trouble().orElseThrow()).contains("503");
        assertThat(Notice.texts(data().forecastWarnings())).anyMatch(notice -> notice.contains("could not be pulled"));
        source.override = null;
        assertThat(pull(at(keys), NOW).trouble()).isEmpty();
        assertThat(kwh()).isCloseTo(40.5 * 48, within(1e-6));
        assertThat(Notice.texts(data().forecastWarnings())).isEmpty();
        source.requests.clear();
        assertThat(pull(at(keys), NOW).changed()).isZero();
        assertThat(source.requests).hasSizeLessThanOrEqualTo(2).noneMatch(request -> request.contains(SECRET));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void everyKindOfBadAnswerIsOneSentenceWithoutTheSecret(String keys) throws IOException {
        assertThat(pull(at(keys), FIRST).trouble().orElseThrow()).contains("no such readings");
        try (FakeSource elsewhere = new FakeSource(power, SECRET)) {
            Map<String, com.sun.net.httpserver.HttpHandler> answers = Map.of(
                    "refused the login", exchange -> FakeSource.reply(exchange, 401, ""),
                    "HTTP 500",
                            exchange -> FakeSource.reply(
                                    exchange,
                                    500,
                                    "bad " + exchange.getRequestHeaders().getFirst("Authorization")),
                    "expected", exchange -> FakeSource.reply(exchange, 200, "<html>\n<body>"),
                    "too long", exchange -> {},
                    "redirects",
                            exchange -> {
                                exchange.getResponseHeaders().add("Location", elsewhere.url());
                                FakeSource.reply(exchange, 302, "");
                            });
            answers.forEach((says, answer) -> {
                source.override = answer;
                assertThat(pull(at(keys), NOW, Duration.ofMillis(says.equals("too long") ? 200 : 20_000))
                                .trouble()
                                .orElseThrow())
                        .contains(says)
                        .hasLineCount(1);
                assertThat(store.list(""))
                        .singleElement()
                        .satisfies(key -> assertThat(
                                        new String(store.read(key).orElseThrow().bytes(), UTF_8))
                                .doesNotContain(SECRET));
            });
            assertThat(elsewhere.requests).isEmpty();
        }
        source.close();
        assertThat(pull(at(keys), NOW).trouble().orElseThrow()).contains("cannot be reached");
    }

    @Test
    void aLateFailureOfInfluxDb2StoresNothingOfThatPage() {
        source.override = exchange -> FakeSource.reply(
                exchange,
                200,
                ",result,table,_time,_value\n,_result,0,2025-05-01T10:00:00Z,5\n\n,error,reference\n,out of memory,897\n");
        assertThat(pull(at(sources().get(3)), NOW).trouble().orElseThrow()).contains("out of memory");
        assertThat(data().firstPowerDay()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source: home-assistant, sensor: s, url: http://a, secret: hunter2 | MORROW_SECRET_",
                "source: home-assistant, sensor: s, url: http://a, secret: AWS_SECRET_ACCESS_KEY | MORROW_SECRET_",
                "source: evcc, url: http://me:hunter2@a | no password",
                "source: evcc, url: file:///etc | plain address",
                "source: evcc, url: http://a, bucket: b | takes no bucket",
                "source: influxdb1, url: http://a, database: d, measurement: m | unit is missing"
            })
    void aBadSectionIsRefusedWithoutRepeatingASecret(String keys, String says) {
        assertThatThrownBy(() -> PullSpec.parse("plant.yaml", "{" + keys.replaceAll("url: ([^,]+)", "url: '$1'") + "}"))
                .hasMessageContainingAll("line 1", says)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aSecretThatIsNotSetIsNamed() {
        assertThat(pull(at(sources().get(0).replace("_PV", "_OTHER")), NOW)
                        .trouble()
                        .orElseThrow())
                .contains("MORROW_SECRET_OTHER is not set");
        assertThat(source.requests).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("sources")
    void aSpikeStopsNothingAndIsNoEnergy(String keys) {
        power.values()[300] = 4294967.295;
        assertThat(pull(at(keys), NOW).trouble()).isEmpty();
        assertThat(kwh()).isBetween(40.5 * 48 - 2.001, 40.5 * 48);
    }

    @Test
    void severalSensorsAddUpAndTakeThePlaceOfOne() {
        pull(at(sources().get(0)), NOW);
        assertThat(pull(at(sources().get(0).replace("sensor.power", "[sensor.power, sensor.energy]")), NOW)
                        .trouble())
                .isEmpty();
        assertThat(kwh()).isCloseTo(2 * 40.5 * 48, within(1e-6));
        assertThat(data().warnings()).isEmpty();
    }

    @Test
    void aSensorSaysWhenThePlantWasHeldBack() {
        assertThat(pull(at(sources().get(0) + ", curtailed: binary_sensor.limited"), NOW)
                        .trouble())
                .isEmpty();
        Series curtailed = data().log().curtailed();
        long on = Instant.parse("2025-05-01T00:00:00Z").getEpochSecond();
        assertThat(LongStream.of(on - 1, on, on + 3599, on + 3600).mapToObj(curtailed::at))
                .containsExactly(0.0, 1.0, 1.0, 0.0);
    }

    private Puller.Result pullSensors(String sensors) {
        return pull(at("source: home-assistant, secret: MORROW_SECRET_PV, sensor: " + sensors), NOW);
    }

    @Test
    void whatOtherSensorsBroughtIsReplacedAndNotAddedTo() {
        pullSensors("sensor.power");
        double one = kwh();
        pullSensors("[sensor.power, sensor.energy]");
        assertThat(kwh()).isCloseTo(2 * one, within(0.01));
        pullSensors("sensor.energy");
        assertThat(kwh()).isCloseTo(one, within(0.01));
    }

    @Test
    void aMistypedSensorOfAListIsNamedAndCostsNoReadings() {
        pullSensors("[sensor.power, sensor.energy]");
        double both = kwh();
        assertThat(pullSensors("[sensor.power, sensor.enrgy]").trouble())
                .get()
                .asString()
                .contains("nothing of sensor.enrgy");
        assertThat(kwh()).isEqualTo(both);
    }

    @Test
    void theFlagsOfASensorGoWithIt() {
        pullSensors("sensor.power, curtailed: binary_sensor.limited");
        assertThat(data().log().curtailed().values()).contains(1);
        pullSensors("sensor.power");
        assertThat(data().log().curtailed().values()).doesNotContain(1);
    }

    @Test
    void aClockThatWasAheadLeavesNoGap() {
        double[] later = Arrays.copyOfRange(power.values(), 5 * 288, power.values().length);
        Arrays.fill(power.values(), 5 * 288, power.values().length, Double.NaN);
        pull(at("source: evcc"), FIRST.plus(Duration.ofDays(400)));
        pull(at("source: evcc"), FIRST.plus(Duration.ofDays(5)));
        System.arraycopy(later, 0, power.values(), 5 * 288, later.length);
        pull(at("source: evcc"), NOW);
        assertThat(kwh()).isCloseTo(40.5 * 48, within(1e-6));
    }

    @Test
    void aLeapOfTenDaysLeavesNoGapThoughTheNextPullIsDaysLater() {
        double[] later = Arrays.copyOfRange(power.values(), 5 * 288, power.values().length);
        Arrays.fill(power.values(), 5 * 288, power.values().length, Double.NaN);
        pull(at("source: evcc"), FIRST.plus(Duration.ofDays(5)));
        pull(at("source: evcc"), FIRST.plus(Duration.ofDays(15)));
        System.arraycopy(later, 0, power.values(), 5 * 288, later.length);
        pull(at("source: evcc"), FIRST.plus(Duration.ofDays(10)));
        assertThat(kwh()).isCloseTo(10 * 48, within(1e-6));
    }

    @Test
    void aSensorThatMovesInTheListCountsOnce() {
        pullSensors("[sensor.power, sensor.energy]");
        pullSensors("[sensor.young, sensor.power, sensor.energy]");
        assertThat(data().power().onto(FIRST.getEpochSecond(), 30 * 86_400, 1)[0])
                .isCloseTo(4, within(1e-6));
        assertThat(data().power().onto(NOW.getEpochSecond() - 120 - 3600, 3600, 1)[0])
                .isCloseTo(6, within(1e-6));
    }

    @Test
    void longerRowsOfAnotherSourceLeaveNoneOfTheShorterOnes() {
        pullSensors("sensor.power");
        Arrays.setAll(power.values(), i -> power.values()[i] / 2);
        pull(at("source: evcc"), NOW);
        assertThat(kwh()).isCloseTo(40.5 * 24, within(1e-6));
    }

    @Test
    void aMistypedSensorOfCurtailmentCostsNoFlags() {
        pullSensors("sensor.power, curtailed: binary_sensor.limited");
        assertThat(pullSensors("sensor.power, curtailed: binary_sensor.unknown").trouble())
                .get()
                .asString()
                .contains("nothing of binary_sensor.unknown");
        assertThat(data().log().curtailed().values()).contains(1);
    }
}
