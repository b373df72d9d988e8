package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Some columns of a file as numbers, row by row, sorted by time. Rows of equal time keep their order.
 *
 * @param issued epoch seconds, where that column was asked for; else empty
 * @param suffixes the unit written in each column's cells, if any
 */
record Readings(long[] times, long[] issued, List<double[]> columns, List<String> suffixes) {
    int size() {
        return times.length;
    }

    Readings rows(int[] rows) {
        UnaryOperator<long[]> pick =
                all -> Arrays.stream(rows).mapToLong(row -> all[row]).toArray();
        List<double[]> picked = Column.list(columns.size(), at -> Column.of(rows, row -> columns.get(at)[row]));
        return new Readings(pick.apply(times), issued.length == 0 ? issued : pick.apply(issued), picked, suffixes);
    }

    Readings withoutStrays(Consumer<Notice> notes) {
        int[] believed = Strays.believedRows(times, notes);
        return believed.length == size() ? this : rows(believed);
    }

    Readings sorted() {
        boolean sorted = size() == 0 || times[0] != TimeColumn.NEVER;
        for (int row = 1; sorted && row < size(); row++) {
            sorted = times[row - 1] <= times[row];
        }
        if (sorted) {
            return this;
        }
        // Time above row number in one long, so that millions of rows sort without being boxed.
        long[] keys = IntStream.range(0, size())
                .filter(row -> times[row] != TimeColumn.NEVER)
                .mapToLong(row -> times[row] << 28 | row)
                .toArray();
        Arrays.sort(keys);
        return rows(
                Arrays.stream(keys).mapToInt(key -> (int) (key & (1 << 28) - 1)).toArray());
    }

    /** A group of rows for each value of the last column. */
    List<Readings> byLastColumn() {
        double[] last = columns.get(columns.size() - 1);
        Map<Double, IntStream.Builder> groups = new TreeMap<>();
        IntStream.range(0, size())
                .forEach(row -> groups.computeIfAbsent(last[row], unused -> IntStream.builder())
                        .add(row));
        return groups.values().stream()
                .map(group -> rows(group.build().toArray()))
                .toList();
    }

    /** Times that more than one row has, where those are more than a stray few. */
    boolean repeatsTimes() {
        return Column.count(size() - 1, row -> times[row + 1] == times[row]) > size() / 10;
    }

    /** One row per time: the last, with its holes filled from those before it. */
    Readings distinct(Layout layout, Consumer<Notice> notes) {
        int repeats = 0, conflicts = 0;
        for (int row = 1; row < size(); row++) {
            if (times[row] == times[row - 1]) {
                boolean differs = false;
                for (double[] column : columns) {
                    differs |= Math.abs(column[row] - column[row - 1]) > 0;
                    column[row] = Double.isNaN(column[row]) ? column[row - 1] : column[row];
                }
                repeats++;
                conflicts += differs ? 1 : 0;
            }
        }
        if (conflicts > 3 && conflicts > (size() - repeats) / 4) {
            throw BadInputException.in(
                    layout.file().name(),
                    conflicts
                            + " rows repeat an earlier time with other values, as if there were several devices or forecasts",
                    "Add a column that tells them apart, or for weather an issued column");
        }
        if (conflicts > 0) {
            notes.accept(NoticeKind.ROWS_LEFT_OUT.of(
                    "repeated",
                    conflicts + " rows repeat an earlier time with other values; the last of each was kept"));
        }
        return repeats == 0
                ? this
                : rows(Column.rows(size(), row -> row + 1 == size() || times[row + 1] != times[row]));
    }
}
