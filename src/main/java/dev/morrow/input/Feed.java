package dev.morrow.input;

import dev.morrow.plant.Reading;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How one day's readings came in.
 *
 * @param arrivals epoch seconds, one for each hour in which some did
 * @param lastByDevice the epoch second at which the last reading of each named device ended
 */
public record Feed(List<Long> arrivals, SortedMap<String, Long> lastByDevice) {
    /** @param readings in order of time */
    public static Feed of(List<Reading> readings, List<Long> arrivals) {
        SortedMap<String, Long> last = new TreeMap<>();
        readings.stream()
                .filter(reading -> !reading.device().isEmpty())
                .forEach(reading -> last.merge(reading.device(), reading.endSecond(), Math::max));
        return new Feed(arrivals, last);
    }
}
