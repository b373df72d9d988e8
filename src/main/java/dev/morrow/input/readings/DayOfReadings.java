package dev.morrow.input.readings;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Reading;
import dev.morrow.stats.Sample;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one local day.
 *
 * @param readings in order of time
 * @param withdrawn kept, but not used
 * @param takenIn how many readings of its {@link Tail} it includes
 * @param replaced how many pushed values without a device were overwritten by others
 * @param arrivals the second of the first change in each hour that saw one
 * @param incomplete whether an earlier copy of it, or of its tail, was damaged
 */
record DayOfReadings(
        List<Reading> readings,
        List<Reading> withdrawn,
        long takenIn,
        int replaced,
        List<Long> arrivals,
        boolean incomplete) {
    static final DayOfReadings EMPTY = new DayOfReadings(List.of(), List.of(), 0, 0, List.of(), false);

    private static final int MOST_ARRIVALS = 48;
    private static final int FINEST_PULLED_SECONDS = 300;
    private static final double SAME_MEAN = 0.02;

    /** Two readings have the same place if one corrects the other. */
    static final Comparator<Reading> PLACE = Comparator.comparingLong(Reading::epochSecond)
            .thenComparing(reading -> reading.isPower() ? Reading.Kind.POWER : reading.kind())
            .thenComparing(Reading::device);

    /** Formats 1 and 2 have the first field alone. */
    record Stored(
            byte[] gzipped,
            byte @Nullable [] withdrawn,
            long takenIn,
            int replaced,
            @Nullable List<Long> arrivals,
            boolean incomplete) {
        DayOfReadings open() {
            return new DayOfReadings(
                    Lines.unpack(gzipped),
                    withdrawn == null ? List.of() : Lines.unpack(withdrawn),
                    takenIn,
                    replaced,
                    requireNonNullElse(arrivals, List.of()),
                    incomplete);
        }
    }

    Stored stored() {
        return new Stored(
                Lines.pack(readings),
                withdrawn.isEmpty() ? null : Lines.pack(withdrawn),
                takenIn,
                replaced,
                arrivals,
                incomplete);
    }

    /** With the tail taken in, and the times that named no zone read in the given one. */
    DayOfReadings upToDate(Tail tail, @Nullable ZoneId zone, boolean damaged) {
        UnaryOperator<List<Reading>> moved =
                all -> all.stream().map(reading -> reading.assuming(zone)).toList();
        List<Reading> own = moved.apply(readings);
        DayOfReadings day = own.equals(readings) ? this : EMPTY.with(own, false);
        return new DayOfReadings(day.readings, withdrawn, tail.end(takenIn), replaced, arrivals, incomplete || damaged)
                .with(moved.apply(tail.from(takenIn)), true);
    }

    /** A reading in the place of an earlier one corrects it, and keeps its length unless it has its own. */
    DayOfReadings with(List<Reading> later, boolean pushed) {
        if (later.isEmpty()) {
            return this;
        }
        NavigableMap<Reading, Reading> byPlace = new TreeMap<>(PLACE);
        readings.forEach(reading -> byPlace.put(reading, reading));
        // A source goes on offering what was withdrawn, but whoever pushes it again wants it back.
        Set<Reading> unwanted = pushed ? Set.of() : new HashSet<>(withdrawn);
        int overwritten = 0;
        for (Reading reading : later) {
            if (!pushed && repeatsFiner(reading, byPlace)) {
                continue;
            }
            Reading old = byPlace.getOrDefault(reading, reading);
            if (!unwanted.contains(reading)
                    && (old.kind() == Reading.Kind.DAILY || reading.kind() != Reading.Kind.DAILY)) {
                boolean own = reading.seconds() > 0 || old.kind() == Reading.Kind.DAILY;
                byPlace.put(reading, own ? reading : reading.lasting(old.seconds()));
                overwritten += pushed
                                && !reading.isLight()
                                && reading.device().isEmpty()
                                && old.kind() != Reading.Kind.DAILY
                                && old.value() != reading.value()
                        ? 1
                        : 0;
            }
        }
        return new DayOfReadings(
                List.copyOf(byPlace.values()), withdrawn, takenIn, replaced + overwritten, arrivals, incomplete);
    }

    /**
     * A source comes to offer an hour's mean in place of the rows that it has purged, and a new source may have longer rows. If one
     * is the mean of those that are here, withdrawn or not, it is no news. If it is not, they make way for it.
     */
    private boolean repeatsFiner(Reading coarse, NavigableMap<Reading, Reading> byPlace) {
        if (!coarse.isPower() || coarse.seconds() <= FINEST_PULLED_SECONDS) {
            return false;
        }
        Predicate<Reading> within = fine -> fine.isPower()
                && fine.device().equals(coarse.device())
                && fine.seconds() > 0
                && fine.seconds() < coarse.seconds()
                && fine.epochSecond() >= coarse.epochSecond()
                && fine.endSecond() <= coarse.endSecond();
        List<Reading> kept = readings.stream().filter(within).toList();
        double[] values = Stream.concat(kept.stream(), withdrawn.stream().filter(within))
                .mapToDouble(Reading::value)
                .toArray();
        if (Math.abs(Sample.mean(values) - coarse.value()) <= SAME_MEAN * Math.abs(coarse.value())) {
            return true;
        }
        kept.forEach(byPlace::remove);
        return false;
    }

    DayOfReadings without(Predicate<Reading> stale) {
        return new DayOfReadings(
                readings.stream().filter(stale.negate()).toList(), withdrawn, takenIn, replaced, arrivals, incomplete);
    }

    /** With another plant's day of the same date, whose readings give way to these. What either has withdrawn stays so. */
    DayOfReadings over(DayOfReadings older) {
        return new DayOfReadings(
                older.with(readings, false).readings,
                Stream.concat(older.withdrawn.stream(), withdrawn.stream())
                        .distinct()
                        .toList(),
                takenIn,
                Math.max(replaced, older.replaced),
                Stream.concat(older.arrivals.stream(), arrivals.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                incomplete || older.incomplete);
    }

    /** Which were overwritten is not kept, so that count ends only when none is left that could be one of them. */
    DayOfReadings withdrawing(Predicate<Reading> unwanted) {
        List<Reading> kept = readings.stream().filter(unwanted.negate()).toList();
        boolean suspectsLeft =
                kept.stream().anyMatch(reading -> reading.device().isEmpty() && reading.value() > 0);
        List<Reading> aside = Stream.concat(
                        withdrawn.stream(), readings.stream().filter(unwanted))
                .distinct()
                .toList();
        return new DayOfReadings(kept, aside, takenIn, suspectsLeft ? replaced : 0, arrivals, incomplete);
    }

    boolean hasArrivalInHourOf(Instant now) {
        return arrivals.stream().anyMatch(second -> second / 3600 == now.getEpochSecond() / 3600);
    }

    DayOfReadings arrivedAt(Instant now) {
        List<Long> all = hasArrivalInHourOf(now)
                ? arrivals
                : Stream.concat(
                                arrivals.stream().skip(arrivals.size() < MOST_ARRIVALS ? 0 : 1),
                                Stream.of(now.getEpochSecond()))
                        .toList();
        return new DayOfReadings(readings, withdrawn, takenIn, replaced, all, incomplete);
    }

    /** How many of its readings the other lacks, or has with another value. */
    int countNewSince(DayOfReadings other) {
        Set<Reading> known = new HashSet<>(other.readings);
        return (int)
                readings.stream().filter(reading -> !known.contains(reading)).count();
    }
}
