package dev.morrow.input.reader;

import dev.morrow.input.reader.PowerReadings.Device;
import dev.morrow.input.reader.ReadOptions.Kind;
import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows once it is known what they mean, and their way onto a grid as mean power. Unit, sign and kind are facts of the
 * whole file; all else follows from the rows that are given.
 *
 * @param devices the one that made most comes first
 * @param labelling of such rows, which differs between regular and irregular ones
 */
record PowerRows(
        InputFile file,
        List<Device> devices,
        Kind kind,
        Unit unit,
        Function<long[], Label> labelling,
        String understood,
        Judge judge) {
    private static final int LEAST_DAILY_ROWS = 3;
    private static final int LONGEST_FINE_SECONDS = 2 * 3600;

    /** Each device's on its own grid. */
    List<PowerLog> byDevice() {
        Label label = labelling.apply(devices.get(0).times());
        return devices.stream().map(device -> log(device, label, judge)).toList();
    }

    PowerLog sum(List<PowerLog> logs) {
        return DeviceSum.of(logs, file, understood);
    }

    /** A portal may have kept only daily totals of the days before its logger was connected. */
    private PowerLog log(Device device, Label label, Judge by) {
        long[] times = device.times();
        int fine = IntStream.range(0, times.length - 1)
                .filter(row -> times[row + 1] - times[row] <= LONGEST_FINE_SECONDS)
                .findFirst()
                .orElse(0);
        if (fine >= LEAST_DAILY_ROWS && Cadence.of(Arrays.copyOf(times, fine)).seconds() == Cadence.DAY) {
            return PowerLog.merge(List.of(
                    log(device.rows(0, kind == Kind.COUNTER ? fine + 1 : fine), Label.START, by),
                    log(device.rows(fine, times.length), label, by)));
        }
        Intervals intervals = new Intervals(file, times);
        Intervals.Grid silences = intervals.grid();
        Series kw = switch (kind) {
            case COUNTER ->
                Counter.power(
                        new CounterRises(
                                times, device.values(), intervals.cadence().patience(), by),
                        0,
                        times,
                        intervals,
                        silences);
            case ENERGY -> by.power(intervals.power(device.values(), unit, label));
            case POWER -> intervals.power(by.power(times, device.values()), unit, label);
        };
        Series curtailed = device.flags().length > 0 ? intervals.means(device.flags(), label) : Series.EMPTY;
        return PowerLog.of(kw, curtailed, silences.series(), intervals.cadence().seconds() == Cadence.DAY, understood);
    }

    /** Null if each row is one interval of the grid, so that to cut the grid is to cut the rows. */
    @Nullable
    Recut recut() {
        long[] times = devices.get(0).times();
        Label label = labelling.apply(times);
        if (devices.size() == 1
                && !judge.mayHaveLookedAhead()
                && label != Label.INSTANT
                && new Intervals(file, times).isEven(label)) {
            return null;
        }
        long end =
                devices.stream().mapToLong(device -> end(device, label)).max().orElseThrow();
        return new Recut(Instant.ofEpochSecond(end), this::endedBy);
    }

    /** When the last row is over. */
    private long end(Device device, Label label) {
        int last = device.times().length - 1;
        return device.times()[last]
                + (label == Label.START ? new Intervals(file, device.times()).length(last, label) : 0);
    }

    private PowerLog endedBy(long second) {
        List<Device> written = devices.stream()
                .map(device -> device.upTo(second))
                .filter(device -> device.times().length > 0)
                .toList();
        if (written.isEmpty()) {
            return PowerLog.EMPTY;
        }
        Label label = labelling.apply(written.get(0).times());
        List<PowerLog> logs = new ArrayList<>();
        for (Device device : written) {
            Device over = device;
            while (over.times().length > 0 && end(over, label) > second) {
                over = over.rows(0, over.times().length - 1);
            }
            if (over.times().length > 0) {
                logs.add(log(over, label, judge.from(Long.MAX_VALUE)));
            }
        }
        return logs.isEmpty() ? PowerLog.EMPTY : sum(logs).endedBy(second);
    }
}
