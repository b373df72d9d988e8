package dev.morrow.input.reader;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Reading;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How one day's readings came in.
 *
 * @param arrivals epoch seconds, one for each hour in which some did
 * @param lastByDevice the epoch second at which the last reading of each named device ended
 * @param devicesAtOnce the most that were sending side by side; one that takes over from another is no second one
 */
public record Feed(List<Long> arrivals, SortedMap<String, Long> lastByDevice, int devicesAtOnce) {
    private static final int HANDOVER_SECONDS = 3600;

    /** Of readings in order of time. */
    public static Feed of(List<Reading> readings, List<Long> arrivals) {
        SortedMap<String, Long> first = new TreeMap<>(), last = new TreeMap<>();
        readings.stream().filter(reading -> !reading.device().isEmpty()).forEach(reading -> {
            first.putIfAbsent(reading.device(), reading.epochSecond());
            last.merge(reading.device(), reading.endSecond(), Math::max);
        });
        long atOnce = first.values().stream()
                .mapToLong(start -> first.entrySet().stream()
                        .filter(other -> other.getValue() <= start
                                && (start - other.getValue() < HANDOVER_SECONDS
                                        || requireNonNull(last.get(other.getKey())) > start + HANDOVER_SECONDS))
                        .count())
                .max()
                .orElse(0);
        return new Feed(arrivals, last, (int) atOnce);
    }
}
