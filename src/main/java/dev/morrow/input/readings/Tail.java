package dev.morrow.input.readings;

import dev.morrow.plant.Reading;
import java.util.List;
import java.util.stream.Stream;

/**
 * The last few readings that were pushed for a day with many, so that a push need not write that whole day. They are numbered in
 * the order in which they came, and the day remembers how many it has taken in. So each is applied once, whoever dies when.
 *
 * @param first the number of the first of them
 */
record Tail(long first, byte[] gzipped) {
    static final Tail NONE = new Tail(0, Lines.pack(List.of()));

    List<Reading> from(long number) {
        List<Reading> all = Lines.unpack(gzipped);
        return all.subList((int) Math.max(0, Math.min(all.size(), number - first)), all.size());
    }

    /** The number that the next one gets, if the day has taken in so many. */
    long end(long takenIn) {
        return Math.max(first, takenIn) + from(takenIn).size();
    }

    /** Without those that the day has taken in. */
    Tail with(List<Reading> more, long takenIn) {
        return new Tail(
                Math.max(first, takenIn),
                Lines.pack(Stream.concat(from(takenIn).stream(), more.stream()).toList()));
    }
}
