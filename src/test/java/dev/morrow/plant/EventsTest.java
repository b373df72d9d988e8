package dev.morrow.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventsTest {
    private static final LocalDate DAY = Scenario.date(30);
    private static final Timeline QUARTERS = Timeline.of(Plants.ROME.timezone(), Step.QUARTER, DAY, DAY.plusDays(1));

    /** A bell of 4 kW from 06:00 to 20:00, whose level p is p / 50 times that. */
    private static Forecast healthy() {
        double[] kw = Column.of(96, i -> i < 24 || i >= 80 ? 0 : 4 * Math.sin(Math.PI * (i - 23.5) / 56));
        Forecast forecast = new Forecast(QUARTERS, kw, kw, Band.missing(QUARTERS), List.of());
        BiConsumer<Quantiles, double[]> fill = (band, values) -> IntStream.range(0, values.length)
                .forEach(row -> band.set(
                        row, Column.map(band.levels(), level -> values[row] * level / 50), Double.POSITIVE_INFINITY));
        Arrays.stream(Step.values()).forEach(step -> fill.accept(forecast.band().at(step), forecast.powerKw(step)));
        fill.accept(forecast.band().dayKwh(), forecast.dailyKwh());
        return forecast;
    }

    private static Event share(Event.Cause cause, String from, String to, double pct) {
        return new Event(Scenario.at(30, from), Scenario.at(30, to), cause, null, pct, null);
    }

    private static Event cap(Event.Cause cause, String from, String to, double kw) {
        return new Event(Scenario.at(30, from), Scenario.at(30, to), cause, kw, null, null);
    }

    private static Forecast available(Event... events) {
        return new Events(List.of(events)).available(healthy(), Series.EMPTY);
    }

    @Test
    void halfFromEightToTwoHalvesExactly24QuarterHours() {
        Forecast before = healthy(), after = available(share(Event.Cause.MAINTENANCE, "08:00", "14:00", 50));
        for (Step step : Step.values()) {
            for (int i = 0; i < 24 * step.perHour(); i++) {
                double factor = i >= 8 * step.perHour() && i < 14 * step.perHour() ? 0.5 : 1;
                assertThat(after.powerKw(step)[i]).isEqualTo(factor * before.powerKw(step)[i]);
                assertThat(after.band().at(step).at(i, 90))
                        .isEqualTo(factor * before.band().at(step).at(i, 90));
            }
        }
        assertThat(after.band().dayKwh().at(0, 90)).isCloseTo(1.8 * after.dailyKwh()[0], within(1e-4));
    }

    @Test
    void aCapGivesTheLesserOfEachQuantileAndItself() {
        Events grid = new Events(List.of(cap(Event.Cause.GRID, "09:00", "16:00", 3.1)));
        Forecast before = healthy(), after = grid.deliverable(before, Plants.ROME, Series.EMPTY);
        assertThat(grid.available(before, Series.EMPTY)).isSameAs(before);
        for (Step step : Step.values()) {
            for (int i = 9 * step.perHour(); i < 16 * step.perHour(); i++) {
                for (double level : before.band().hourKw().levels()) {
                    assertThat(after.band().at(step).at(i, level))
                            .isCloseTo(Math.min(3.1, before.band().at(step).at(i, level)), within(1e-6))
                            .isLessThanOrEqualTo(3.1);
                }
            }
        }
    }

    @Test
    void anEventTakesNothingFromWhatWasMetered() {
        Series metered =
                QUARTERS.series(Column.of(96, i -> i < 40 && i != 36 ? healthy().powerKw()[i] : Double.NaN));
        Forecast after =
                new Events(List.of(share(Event.Cause.FAULT, "08:00", "23:00", 0))).available(healthy(), metered);
        double kept = Column.sum(0, 40, i -> i == 36 ? 0 : healthy().powerKw()[i]) / 4;
        assertThat(after.dailyKwh()[0]).isCloseTo(kept, within(1e-9));
        assertThat(after.band().dayKwh().at(0, 90)).isCloseTo(kept, within(1e-5));
    }

    /** Against the same done minute by minute. */
    @Test
    void anyEventsHoldToTheMinuteAndKeepTheQuantilesInOrder() {
        Random random = new Random(5);
        for (int round = 0; round < 50; round++) {
            List<Event> events = Column.list(1 + random.nextInt(4), each -> {
                Instant start = Scenario.at(30, "00:00").plusSeconds(60L * random.nextInt(1440));
                boolean capped = random.nextBoolean();
                return new Event(
                        start,
                        random.nextInt(5) == 0 ? null : start.plusSeconds(60L * random.nextInt(1, 400)),
                        Event.Cause.FAULT,
                        capped ? Double.valueOf(4 * random.nextDouble()) : null,
                        capped ? null : Double.valueOf(random.nextInt(101)),
                        null);
            });
            Forecast before = healthy(), after = available(events.toArray(Event[]::new));
            for (int i = 0; i < 96; i++) {
                double sum = 0;
                for (long second = QUARTERS.epochSecond(i); second < QUARTERS.epochSecond(i + 1); second += 60) {
                    double kw = before.powerKw()[i];
                    for (Event event : events) {
                        boolean during = second >= event.startSecond() && second < event.endSecond();
                        kw = during ? Math.min(kw, Math.min(event.mostKw(), event.share() * before.powerKw()[i])) : kw;
                    }
                    sum += kw;
                }
                assertThat(after.powerKw()[i]).isCloseTo(sum / 15, within(1e-9));
                assertThat(after.band().quarterKw().at(i, 50)).isCloseTo(sum / 15, within(1e-5));
                assertThat(after.band().hourKw().at(i / 4, 10))
                        .isBetween(0.0, after.band().hourKw().at(i / 4, 90));
            }
            assertThat(after.band().dayKwh().at(0, 50)).isCloseTo(after.dailyKwh()[0], within(1e-4));
        }
    }

    @Test
    void anEndThatIsDeclaredLaterCountsFromThen() {
        Event ended = share(Event.Cause.FAULT, "08:00", "10:00", 0).declaredAt(Scenario.at(30, "11:00"));
        Event open = new Event(ended.start(), null, ended.cause(), null, 0.0, Scenario.at(30, "08:30"));
        Events events = new Events(List.of(ended, open));
        assertThat(Stream.of("08:00", "09:00", "12:00")
                        .map(time -> events.knownAt(Scenario.at(30, time)).all()))
                .containsExactly(List.of(), List.of(open), List.of(ended));
    }
}
