package dev.morrow.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WeakSpellTest {
    private static Optional<String> after(double... yields) {
        return underSky(1.5, yields);
    }

    /** Physics expects 1 of each day. */
    private static Optional<String> underSky(double clear, double... yields) {
        WeakSpell spell = new WeakSpell();
        for (int day = 0; day < yields.length; day++) {
            double following = 1 - 0.02 * day;
            spell.observe(
                    LocalDate.of(2025, 12, 1 + day),
                    new DayYield(yields[day], 1, clear, 0, 0, 0.4, 80, 0.05, 0.5, false),
                    any -> following);
        }
        return spell.warning(ZoneOffset.UTC, day -> false).map(Notice::text);
    }

    @Test
    void aWeekAtHalfIsNamedThoughOneDayWasNearlyUsual() {
        assertThat(after(0.5, 0.3, 0.5, 0.8, 0.4, 0.5, 0.5).orElseThrow()).contains("2025-12-01", "50 %");
    }

    @Test
    void inForecastRainItTakesTwoWeeks() {
        assertThat(underSky(4, Column.of(13, day -> 0.5))).isEmpty();
        assertThat(underSky(4, Column.of(14, day -> 0.5))).isPresent();
    }

    @Test
    void eachDayIsHeldToItsOwnWeather() {
        // This plant makes twice what physics expects when the forecast is dark, and only then.
        WeakSpell spell = new WeakSpell();
        for (int day = 0; day < 10; day++) {
            double expected = day == 0 ? 0.5 : 4;
            spell.observe(
                    LocalDate.of(2025, 9, 1 + day),
                    new DayYield(expected, expected, 5, 0, 0, 0.7, 60, 0.05, 0.5, false),
                    seen -> seen.expected() < 1 ? 2 : 1);
        }
        assertThat(spell.warning(ZoneOffset.UTC, day -> false)).isEmpty();
    }

    @Test
    void aShortOrMildOrEndedSpellIsNot() {
        assertThat(after(0.5, 0.5, 0.5, 0.5, 0.5, 0.5)).isEmpty();
        assertThat(after(0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8)).isEmpty();
        assertThat(after(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1)).isEmpty();
    }
}
