package dev.morrow.store;

import java.time.Duration;
import java.time.Instant;

/** Which of two things that were stamped by the clock is the newer, given that a clock can be set back. */
public final class Precedence {
    /** A step that began after ours may have ended before it, but by no more than this. */
    public static final Duration OVERLAP = Duration.ofMinutes(20);

    private Precedence() {}

    /** Whether no clock that agrees with the present one can have made that stamp yet. */
    public static boolean isFromFuture(Instant stamp, Instant now) {
        return stamp.isAfter(now.plus(OVERLAP));
    }

    /** Whether a stamp is less than so far from now, on either side, so that one from the future is not recent for long. */
    public static boolean isWithin(Duration span, Instant stamp, Instant now) {
        return Duration.between(stamp, now).abs().compareTo(span) < 0;
    }

    /** One from the future is not, or it would stand in the way until its time came. */
    public static boolean isNewer(Instant theirs, Instant ours, Instant now) {
        return theirs.isAfter(ours) && !isFromFuture(theirs, now);
    }

    public static boolean isNewer(Instant theirs, Instant now) {
        return isNewer(theirs, now, now);
    }
}
