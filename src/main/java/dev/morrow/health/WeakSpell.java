package dev.morrow.health;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Days in a row below the usual yield. A loss that is not yet sure enough to be followed, as in a dull winter, is still worth a look. */
final class WeakSpell {

    private static final double WEAK_DAY = 0.85;
    private static final double WEAK_SPELL = 0.65;
    private static final int LEAST_DAYS = 7;

    private @Nullable LocalDate since;
    private int days;
    private ToDoubleFunction<DayYield> usualYield = day -> 1;
    private double made, expected;
    private boolean anyBright;

    /** What was expected when the spell began is kept, since the filter begins to follow it. */
    void observe(LocalDate date, DayYield day, ToDoubleFunction<DayYield> expectedYield) {
        if (days == 0) {
            since = date;
            usualYield = expectedYield;
            made = expected = 0;
            anyBright = false;
        }
        double usual = day.expected() * usualYield.applyAsDouble(day);
        made += day.made();
        anyBright |= day.wasForecastBright();
        expected += usual;
        days = day.made() < WEAK_DAY * usual ? days + 1 : 0;
    }

    void end() {
        days = 0;
    }

    /** None if it began on a day that a lasting change explains. Rain is often darker than forecast, so a spell of it must be longer. */
    Optional<Notice> warning(ZoneId zone, Predicate<LocalDate> explained) {
        return since == null
                        || explained.test(since)
                        || days < (anyBright ? LEAST_DAYS : StepEvidence.LONGEST_DULL_DAYS)
                        || made >= WEAK_SPELL * expected
                ? Optional.empty()
                : Optional.of(NoticeKind.WEAK_SPELL
                        .of(
                                "the plant has been weak every day since " + since + ", at "
                                        + Math.round(100 * made / expected)
                                        + " % of its usual output in such forecast weather; look for a fault, unless there has been fog, haze or much rain")
                        .from(since, zone));
    }
}
