package dev.morrow.input.reader;

import dev.morrow.plant.Series;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a plant produced, from all its power files.
 *
 * @param curtailed above 0 where a file flags the plant as held back
 * @param spread above 0 where only the energy of a longer span is known, and {@link #DAY_TOTAL} where that span is a day
 * @param daily whether there is nothing finer than a total for each day
 * @param understood how each file was read
 */
public record PowerLog(Series kw, Series curtailed, Series spread, boolean daily, List<String> understood) {
    public static final PowerLog EMPTY = new PowerLog(Series.EMPTY, Series.EMPTY, Series.EMPTY, false, List.of());

    public static final double DAY_TOTAL = 2;

    /** @param silences above 0 where a counter's rise was spread over a long silence */
    static PowerLog of(Series kw, Series curtailed, Series silences, boolean daily, String understood) {
        Series spread = kw.map(i -> Double.isNaN(kw.values()[i])
                ? Double.NaN
                : daily ? DAY_TOTAL : silences.at(kw.epochSecond(i)) > 0 ? 1 : 0);
        return new PowerLog(kw, curtailed, spread, daily, List.of(understood));
    }

    /** Where they overlap the later counts, but daily totals give way to finer readings of the same days. */
    public static PowerLog merge(List<PowerLog> logs) {
        List<PowerLog> ordered = logs.stream()
                .filter(log -> log.kw.knownUntil().isPresent())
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

    /** The intervals that are over by that second. This alone cuts only a log whose rows are its intervals. */
    public PowerLog endedBy(long second) {
        return map(series -> series.endedBy(second));
    }

    /** Without the days of which only the total is known, which say nothing of their hours. */
    public Series fineKw() {
        return kw.map(i -> spread.at(kw.epochSecond(i)) == DAY_TOTAL ? Double.NaN : kw.values()[i]);
    }
}
