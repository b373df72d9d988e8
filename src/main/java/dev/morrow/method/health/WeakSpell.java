package dev.morrow.method.health;

import java.time.LocalDate;
import java.util.Optional;

/** Days in a row below the usual yield. A loss that is not yet sure enough to be followed, as in a dull winter, is still worth a look. */
final class WeakSpell {
    static final String WARNING = "the plant has been weak every day since ";

    private static final double WEAK_DAY = 0.85;
    private static final double WEAK_SPELL = 0.65;
    private static final int LEAST_DAYS = 7;

    private LocalDate since = LocalDate.EPOCH;
    private int days;
    private double usualYield, made, expected;

    /** The yield of the spell's first day is kept, since the filter begins to follow it. */
    void observe(LocalDate date, DayYield day, double expectedYield) {
        if (days == 0) {
            since = date;
            usualYield = expectedYield;
            made = expected = 0;
        }
        made += day.made();
        expected += day.expected() * usualYield;
        days = day.made() < WEAK_DAY * day.expected() * usualYield ? days + 1 : 0;
    }

    LocalDate since() {
        return since;
    }

    Optional<String> warning() {
        return days < LEAST_DAYS || made >= WEAK_SPELL * expected
                ? Optional.empty()
                : Optional.of(
                        WARNING + since + ", at " + Math.round(100 * made / expected)
                                + " % of its usual output in such forecast weather; look for a fault, unless there has been fog or haze");
    }
}
