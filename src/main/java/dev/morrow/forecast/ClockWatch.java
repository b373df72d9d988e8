package dev.morrow.forecast;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.Precedence;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plant's runs have seen of the clock. A clock that is set back was either ahead before or is behind now, and only in the
 * first case were forecasts put away for gates that have yet to come.
 *
 * @param steadyUntil the last time that the runs reached without a leap
 * @param jumpedAt when the clock last leapt or was set back; null once it has held for a day since
 */
record ClockWatch(Instant steadyUntil, @Nullable Instant jumpedAt) {
    /** A longer pause between runs may have been a leap of the clock. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(12);

    private static final Duration BELIEVED_AFTER = Duration.ofDays(1);

    /** Whether what was dated later than now came from a clock that was ahead. */
    boolean wasAhead(Instant lastRun, Instant now) {
        boolean beforeSteady = Precedence.isFromFuture(steadyUntil, now);
        return Precedence.isFromFuture(lastRun, now) ? !beforeSteady : beforeSteady && hasHeld(lastRun, now);
    }

    ClockWatch next(Instant lastRun, Instant now) {
        if (wasAhead(lastRun, now) || hasHeld(lastRun, now)) {
            return new ClockWatch(now, null);
        }
        boolean follows = now.isAfter(steadyUntil) && !now.isAfter(steadyUntil.plus(LONGEST_PAUSE));
        return new ClockWatch(follows ? now : steadyUntil, jumps(lastRun, now) ? now : jumpedAt);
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
                        && requireNonNull(notice.until()).isAfter(now))
                .toList();
    }
}
