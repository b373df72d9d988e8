package dev.morrow.expected;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Since then, the plant has made so many times as much of the same reading of light. Its end is no incident.
 *
 * @param bySensor whether the sensor has come to read less
 * @param weights what had been learned before it
 */
record Rise(Instant since, double factor, boolean bySensor, double[] weights) {
    /** A plant that makes more for longer, or far more, has grown or been repaired. */
    private static final Duration PASSING = Duration.ofDays(21);

    private static final double MOST_PASSING = 1.5;

    Rise and(Rise later) {
        return bySensor || isPassing(later.since)
                ? new Rise(since, factor * later.factor, bySensor || later.bySensor, weights)
                : later;
    }

    private boolean isPassing(Instant now) {
        return factor < MOST_PASSING && since.plus(PASSING).isAfter(now);
    }

    /** Whether a drop to that share, in those hours, takes the plant back to where it was. */
    boolean isUndone(List<Reference.Judged> hours, double share) {
        double ofEarlier = hours.stream().mapToDouble(one -> one.hour().made()).sum()
                / hours.stream()
                        .mapToDouble(one -> one.hour().expected(weights))
                        .sum();
        return bySensor
                ? Math.max(ofEarlier, factor * share) > 0.8
                : ofEarlier > 0.9
                        && isPassing(Instant.ofEpochSecond(hours.get(0).hour().start()));
    }
}
