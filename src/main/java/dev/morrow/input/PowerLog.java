package dev.morrow.input;

import dev.morrow.input.reader.PowerFile;
import dev.morrow.plant.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a plant produced, from all its power files.
 *
 * @param curtailed above 0 where a file flags the plant as held back
 * @param spread above 0 where only the energy of a longer span is known
 * @param daily whether there is nothing finer than a total for each day
 * @param understood how each file was read
 */
public record PowerLog(Series kw, Series curtailed, Series spread, boolean daily, List<String> understood) {
    public static final PowerLog EMPTY = new PowerLog(Series.EMPTY, Series.EMPTY, Series.EMPTY, false, List.of());

    public static PowerLog of(PowerFile file) {
        return new PowerLog(
                file.powerKw(),
                file.curtailed(),
                spread(file),
                file.daily(),
                List.of(file.name() + ": " + file.understood()));
    }

    /** Where they overlap the later counts, but daily totals give way to finer readings of the same days. */
    public static PowerLog merge(List<PowerLog> logs) {
        List<PowerLog> ordered = logs.stream()
                .filter(log -> log.kw.values().length > 0)
                .sorted(Comparator.comparing(log -> !log.daily))
                .toList();
        return new PowerLog(
                Merge.of(ordered.stream().map(PowerLog::kw).toList()),
                Merge.of(ordered.stream().map(PowerLog::curtailed).toList()),
                Merge.of(ordered.stream().map(PowerLog::spread).toList()),
                !ordered.isEmpty() && ordered.stream().allMatch(PowerLog::daily),
                logs.stream().flatMap(log -> log.understood.stream()).distinct().toList());
    }

    public PowerLog map(UnaryOperator<Series> change) {
        return new PowerLog(change.apply(kw), change.apply(curtailed), change.apply(spread), daily, understood);
    }

    private static Series spread(PowerFile file) {
        Series power = file.powerKw();
        if (file.daily() || file.spread().values().length == 0) {
            return new Series(
                    power.origin(),
                    power.stepSeconds(),
                    Arrays.stream(power.values())
                            .map(value -> Double.isNaN(value) ? value : file.daily() ? 1 : 0)
                            .toArray());
        }
        return file.spread();
    }
}
