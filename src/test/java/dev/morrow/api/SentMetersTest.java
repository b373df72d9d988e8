package dev.morrow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SentMetersTest extends ReadingRoutesCase {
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
}
