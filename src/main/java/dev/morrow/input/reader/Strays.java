package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what lies so far in time from all else that its date must be wrong: a mistyped year, or a clock that was never set. */
public final class Strays {
    /** A cluster of readings is believed across a gap of so many times its own length. */
    private static final int REACH = 100;

    private static final long LEAST_GAP_OF_ROWS = 300L * Cadence.DAY;

    private Strays() {}

    /** The spans from one up to another, and the seconds that they cover. */
    private record Cluster(int first, int end, long from, long to) {
        long gapTo(long otherFrom, long otherTo) {
            return Math.max(0, Math.max(from - otherTo, otherFrom - to));
        }
    }

    /**
     * The others are measured against the cluster of the present, or without one, against the longest.
     *
     * @param from where each span starts, in order
     * @param leastGap spans that are no further apart are of one cluster
     */
    public static BitSet among(long[] from, long[] to, long leastGap, @Nullable Instant now) {
        List<Cluster> clusters = new ArrayList<>();
        long reached = Long.MIN_VALUE;
        for (int first = 0, span = 0; span < from.length; span++) {
            reached = Math.max(reached, to[span]);
            if (span + 1 == from.length || from[span + 1] - reached > leastGap) {
                clusters.add(new Cluster(first, span + 1, from[first], reached));
                first = span + 1;
            }
        }
        long present = now == null ? Long.MAX_VALUE - leastGap : now.getEpochSecond();
        BitSet strays = new BitSet();
        Optional<Cluster> main = clusters.stream()
                .filter(cluster -> cluster.from <= present + leastGap)
                .max(Comparator.comparing((Cluster cluster) -> cluster.gapTo(present, present) <= leastGap)
                        .thenComparingLong(cluster -> cluster.to - cluster.from));
        for (Cluster cluster : clusters) {
            boolean believed = main.filter(anchor -> cluster.from <= present + leastGap
                            && cluster.gapTo(anchor.from, anchor.to) <= REACH * (cluster.to - cluster.from))
                    .isPresent();
            strays.set(cluster.first, cluster.end, !believed);
        }
        return strays;
    }

    /** Of rows in order of time, those to keep. Only a few can be strays. */
    static int[] believedRows(long[] times, Consumer<Notice> notes) {
        BitSet strays = times[times.length - 1] - times[0] > LEAST_GAP_OF_ROWS
                ? among(times, times, LEAST_GAP_OF_ROWS, null)
                : new BitSet();
        if (strays.isEmpty() || 10L * strays.cardinality() > times.length) {
            return IntStream.range(0, times.length).toArray();
        }
        String which =
                strays.cardinality() == 1 ? "the row dated " : strays.cardinality() + " rows such as the one dated ";
        notes.accept(
                NoticeKind.READINGS_MISDATED.of("left out " + which + Instant.ofEpochSecond(times[strays.nextSetBit(0)])
                        + ", far from all the others; look for a mistyped year"));
        return Column.rows(times.length, row -> !strays.get(row));
    }
}
