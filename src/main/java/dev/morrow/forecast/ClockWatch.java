package dev.morrow.forecast;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.Precedence;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a plant's runs have seen of the clock. A clock that is set back was either ahead before or is behind now, and only in the
 * first case were forecasts put away for gates that have yet to come.
 *
 * @param steadyUntil the last time that the runs reached without a leap
 * @param furthest the latest that the clock has shown
 * @param jumpedAt when it last leapt or was set back; null once it has held for a day since
 * @param since when the first run was; null if an earlier release made that
 */
public record ClockWatch(
        Instant steadyUntil,
        Instant furthest,
        @Nullable Instant jumpedAt,
        @Nullable Instant since) {
    /** A longer pause between runs may have been a leap of the clock. A gate that a shorter leap crosses keeps the forecast that stood before it. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(12);

    private static final Duration BELIEVED_AFTER = Duration.ofDays(1);

    /**
     * What the readings say of the clock, since a logger has one of its own. That they agree with it only confirms a pause: a pull
     * stops at whatever time the clock shows, and so agrees with one that is behind too.
     */
    public enum Witness {
        RIGHT,
        BEHIND,
        UNKNOWN
    }

    static ClockWatch steadyAt(Instant now) {
        return new ClockWatch(now, now, null, now);
    }

    /**
     * Whether what was dated later than now came from a clock that was ahead.
     *
     * @param othersGotFurther whether another plant of the service has got beyond now without a leap, which this one's pause hides
     */
    boolean wasAhead(Instant lastRun, Instant now, Supplier<Witness> readings, BooleanSupplier othersGotFurther) {
        return Precedence.isFromFuture(furthest, now)
                && (hasHeld(lastRun, now) || (!isSteadyBeyond(now) && !othersGotFurther.getAsBoolean()))
                && readings.get() != Witness.BEHIND;
    }

    /** Whether its runs got from before that time to beyond it without a leap. Those that began later may have begun in a leap. */
    boolean hasPassed(Instant time) {
        return isSteadyBeyond(time) && (since == null || !Precedence.isFromFuture(since, time));
    }

    private boolean isSteadyBeyond(Instant now) {
        return Precedence.isFromFuture(steadyUntil, now);
    }

    /** A run by a clock that was behind must not fill in a gate that had really passed before it. */
    boolean hadPassed(Instant gate, Instant lastRun) {
        return Precedence.isFromFuture(steadyUntil, lastRun) && gate.isBefore(steadyUntil);
    }

    /** The present time may be wrong as well, so it is not taken as steady for that alone. */
    ClockWatch corrected(Instant now) {
        return new ClockWatch(steadyUntil.isAfter(now) ? now : steadyUntil, now, jumpedAt, since);
    }

    ClockWatch next(Instant lastRun, Instant now, Supplier<Witness> readings) {
        boolean follows = now.isAfter(steadyUntil)
                && (!now.isAfter(steadyUntil.plus(LONGEST_PAUSE))
                        || hasHeld(lastRun, now)
                        || readings.get() == Witness.RIGHT);
        return new ClockWatch(
                follows ? now : steadyUntil,
                now.isAfter(furthest) ? now : furthest,
                jumps(lastRun, now) ? now : follows ? null : jumpedAt,
                since);
    }

    private boolean hasHeld(Instant lastRun, Instant now) {
        return jumpedAt != null
                && !jumps(lastRun, now)
                && !jumpedAt.plus(BELIEVED_AFTER).isAfter(now);
    }

    private static boolean jumps(Instant lastRun, Instant now) {
        return Precedence.isFromFuture(lastRun, now) || now.isAfter(lastRun.plus(LONGEST_PAUSE));
    }

    /** From when the clock is set back, for a day. */
    static List<Notice> notices(List<Notice> open, Instant lastRun, Instant now, ZoneId zone) {
        if (Precedence.isFromFuture(lastRun, now)) {
            String text = "the clock was set back from " + DataAge.local(lastRun, zone) + " to "
                    + DataAge.local(now, zone) + "; check that it is right now, and that it keeps in step";
            return List.of(NoticeKind.CLOCK_JUMPED.of(text).during(now, now.plus(BELIEVED_AFTER)));
        }
        return open.stream()
                .filter(notice -> notice.kind() == NoticeKind.CLOCK_JUMPED
                        && notice.until() != null
                        && notice.until().isAfter(now))
                .toList();
    }
}
