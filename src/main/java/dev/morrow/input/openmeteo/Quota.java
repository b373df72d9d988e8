package dev.morrow.input.openmeteo;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Rations downloads of old weather. The free service allows an address 600 calls a minute, 5,000 an hour and 10,000 a day, for
 * all its plants together, and the rest of that is kept for their live forecasts.
 */
final class Quota {
    private static final Map<Duration, Integer> CALLS =
            Map.of(Duration.ofMinutes(1), 500, Duration.ofHours(1), 3000, Duration.ofDays(1), 6000);

    private final NavigableMap<Instant, Double> spent = new TreeMap<>();

    /** As Open-Meteo counts a request: one call for every ten variables and every two weeks. */
    static double calls(int variables, long days) {
        return Math.max(1, variables / 10.0 * Math.max(1, (double) days / 14));
    }

    /** Whether so many calls may be made now. If they may or must, they are counted. */
    synchronized boolean spend(double calls, boolean must, Instant now) {
        spent.headMap(now.minus(Duration.ofDays(1))).clear();
        boolean allowed = must
                || CALLS.entrySet().stream().allMatch(limit -> {
                    Collection<Double> within =
                            spent.tailMap(now.minus(limit.getKey()), false).values();
                    return calls
                                    + within.stream()
                                            .mapToDouble(Double::doubleValue)
                                            .sum()
                            <= limit.getValue();
                });
        if (allowed) {
            spent.merge(now, calls, Double::sum);
        }
        return allowed;
    }
}
