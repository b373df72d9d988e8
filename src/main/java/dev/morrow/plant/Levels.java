package dev.morrow.plant;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How much of its healthy power a plant was found to make in the light that really fell. Each finding has the second at which it
 * could be known, so that a past forecast sees only those before it.
 *
 * @param found in the order in which they became known; a later one overrules the earlier from its start on
 * @param vouched the days on which it made about that much, however dull they were
 */
public record Levels(List<Level> found, List<Day> vouched) {
    public static final Levels NONE = new Levels(List.of(), List.of());

    public record Level(long knownAt, long since, double share) {}

    public record Day(long knownAt, LocalDate date) {}

    public Levels knownAt(Instant instant) {
        long second = instant.getEpochSecond();
        return new Levels(
                found.stream().filter(level -> level.knownAt <= second).toList(),
                vouched.stream().filter(day -> day.knownAt <= second).toList());
    }

    public Levels and(Level later) {
        return new Levels(Stream.concat(found.stream(), Stream.of(later)).toList(), vouched);
    }

    /** In each interval, with the last level going on. */
    public double[] shares(Timeline timeline) {
        double[] shares = new double[timeline.size()];
        int end = shares.length;
        for (int at = found.size() - 1; at >= 0 && end > 0; at--) {
            long first = Math.floorDiv(
                    found.get(at).since - timeline.origin(), timeline.step().seconds());
            int from = (int) Math.max(0, Math.min(end, first));
            Arrays.fill(shares, from, end, found.get(at).share);
            end = from;
        }
        Arrays.fill(shares, 0, end, 1);
        return shares;
    }

    /** The last that was known by then. */
    public double shareKnownAt(Instant instant) {
        return found.stream()
                .filter(level -> level.knownAt <= instant.getEpochSecond())
                .mapToDouble(Level::share)
                .reduce(1, (earlier, later) -> later);
    }

    public Set<LocalDate> vouchedDays() {
        return vouched.stream().map(Day::date).collect(Collectors.toSet());
    }
}
