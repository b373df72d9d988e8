package dev.morrow.input.readings;

import dev.morrow.input.reader.PowerLog;
import dev.morrow.input.reader.SentPower;
import dev.morrow.plant.Reading;
import dev.morrow.store.Gzip;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The readings of one local day.
 *
 * @param gzipped a line for each: epoch second, value, seconds and kind
 */
record DayOfReadings(byte[] gzipped) {
    private static final Comparator<Reading> PLACE = Comparator.comparingLong(Reading::epochSecond)
            .thenComparing(reading -> reading.kind() == Reading.Kind.COUNTER);

    /** Coarse before fine, so that the finest counts where they overlap. */
    private static final Comparator<Reading> SORT = Comparator.comparing(
                    (Reading reading) -> reading.kind() != Reading.Kind.DAILY)
            .thenComparingInt(reading -> -reading.seconds())
            .thenComparing(reading -> reading.kind() != Reading.Kind.COUNTER);

    static DayOfReadings of(Collection<Reading> readings) {
        return new DayOfReadings(Gzip.pack(readings.stream()
                .map(reading ->
                        reading.epochSecond() + "," + reading.value() + "," + reading.seconds() + "," + reading.kind())
                .collect(Collectors.joining("\n"))));
    }

    List<Reading> readings() {
        return Gzip.unpack(gzipped)
                .lines()
                .map(line -> line.split(",", -1))
                .map(cells -> new Reading(
                        Long.parseLong(cells[0]),
                        Double.parseDouble(cells[1]),
                        Integer.parseInt(cells[2]),
                        Reading.Kind.valueOf(cells[3])))
                .toList();
    }

    /** A reading at the time of an earlier one corrects it, and keeps its length unless it has its own. */
    static List<Reading> merge(List<Reading> earlier, List<Reading> later) {
        NavigableMap<Reading, Reading> byPlace = new TreeMap<>(PLACE);
        Stream.concat(earlier.stream(), later.stream())
                .forEach(reading -> byPlace.merge(reading, reading, (old, correction) -> {
                    if (old.kind() != Reading.Kind.DAILY && correction.kind() == Reading.Kind.DAILY) {
                        return old;
                    }
                    boolean own = correction.seconds() > 0 || old.kind() == Reading.Kind.DAILY;
                    return new Reading(
                            correction.epochSecond(),
                            correction.value(),
                            (own ? correction : old).seconds(),
                            correction.kind());
                }));
        return List.copyOf(byPlace.values());
    }

    /** The day's power. A counter or a sample needs the last one before it too, which the day before has. */
    static PowerLog power(List<Reading> day, List<Reading> before, int usualStep) {
        NavigableMap<Reading, List<Reading>> sorts = day.stream()
                .collect(Collectors.groupingBy(
                        reading -> reading, () -> new TreeMap<>(SORT), Collectors.toCollection(ArrayList::new)));
        sorts.forEach((first, sort) -> before.stream()
                .filter(last -> first.seconds() == 0 && SORT.compare(last, first) == 0)
                .reduce((earlier, later) -> later)
                .filter(last -> last.kind() == Reading.Kind.COUNTER || first.epochSecond() - last.epochSecond() <= 3600)
                .ifPresent(last -> sort.add(0, last)));
        return PowerLog.merge(sorts.values().stream()
                .map(sort -> SentPower.onGrid(sort, usualStep))
                .toList());
    }
}
