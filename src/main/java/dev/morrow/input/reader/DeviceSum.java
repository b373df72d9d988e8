package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import dev.morrow.plant.Series;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongPredicate;

/** The output of several devices together. */
final class DeviceSum {
    private DeviceSum() {}

    /** On the first one's grid, of whichever have a value. */
    static PowerLog of(List<PowerLog> logs, InputFile file, String understood) {
        if (logs.size() == 1) {
            return logs.get(0);
        }
        Series kw = sum(logs, PowerLog::kw, file), curtailed = sum(logs, PowerLog::curtailed, file);
        return PowerLog.of(
                kw, curtailed, sum(logs, PowerLog::spread, file), logs.get(0).daily(), understood);
    }

    /** The intervals of the sum that lack a device. Devices wake at different times, so only those with some power count. */
    static int[] incomplete(List<PowerLog> logs, int expected, Series sum) {
        double least = 0.05 * Sample.max(sum.values(), 0, sum.values().length);
        LongPredicate lacking = second -> logs.stream()
                        .filter(device -> !Double.isNaN(device.kw().at(second)))
                        .count()
                < expected;
        return Column.rows(
                sum.values().length,
                i -> sum.values()[i] > least && lacking.test(sum.epochSecond(i) + sum.stepSeconds() / 2));
    }

    private static Series sum(List<PowerLog> logs, Function<PowerLog, Series> column, InputFile file) {
        List<Series> parts = logs.stream()
                .map(column)
                .filter(part -> part.values().length > 0)
                .toList();
        if (parts.isEmpty()) {
            return Series.EMPTY;
        }
        Series first = parts.get(0);
        int step = first.stepSeconds();
        long origin = first.epochSecond((int)
                Math.floorDiv(parts.stream().mapToLong(Series::origin).min().orElseThrow() - first.origin(), step));
        long size = (parts.stream().mapToLong(Series::end).max().orElseThrow() - origin) / step + 1;
        if (size > Limits.INTERVALS) {
            throw Limits.exceeded(file, "its devices span more than 20 million intervals");
        }
        double[] sum = Series.missing((int) size);
        for (Series part : parts) {
            double[] more = part.onto(origin, step, sum.length);
            Arrays.setAll(sum, i -> Double.isNaN(sum[i]) ? more[i] : Double.isNaN(more[i]) ? sum[i] : sum[i] + more[i]);
        }
        return new Series(origin, step, sum);
    }
}
