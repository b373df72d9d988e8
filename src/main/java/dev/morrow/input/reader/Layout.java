package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Where the table is in a file's rows, found from the first few hundred.
 *
 * @param firstRow how many rows come before the first reading
 * @param sample the first rows of readings
 * @param facts what the file says above or beside its table
 * @param forgiving whether a few damaged rows may be left out
 */
record Layout(
        InputFile file,
        Rows rows,
        List<Heading> headings,
        TimeCells time,
        int firstRow,
        List<List<String>> sample,
        Map<String, String> facts,
        boolean forgiving) {
    static final int SAMPLE_ROWS = 300;
    private static final int EXCERPT_ROWS = 20_000, EXCERPT_CELLS = 400_000;

    static Layout of(InputFile file, Consumer<Notice> notes) {
        return LayoutSearch.in(file, notes);
    }

    /** The same table with only some of its readings. Rows without a time stay, to be judged by whoever loads it. */
    Layout only(Predicate<List<String>> wanted) {
        Rows kept = new ChangedRows(rows, sink -> {
            int[] seen = {0};
            return (line, row) -> (seen[0]++ >= firstRow && time.parse(row) != Stamp.INVALID && !wanted.test(row))
                    || sink.take(line, row);
        });
        List<List<String>> first = new ArrayList<>();
        new Layout(file, kept, headings, time, firstRow, sample, facts, forgiving)
                .eachReading(row -> first.add(row) && first.size() < SAMPLE_ROWS);
        return new Layout(file, kept, headings, time, firstRow, first, facts, forgiving);
    }

    /** Its first days, held in memory, for judging each of its columns. */
    Layout excerpt() {
        List<List<String>> first = new ArrayList<>();
        eachReading(row -> first.add(row) && first.size() < Math.min(EXCERPT_ROWS, EXCERPT_CELLS / headings.size()));
        return new Layout(
                file,
                new ChangedRows(
                        sink -> Column.first(0, first.size(), row -> !sink.take(row + 1, first.get(row))), rows),
                headings,
                time,
                0,
                sample,
                facts,
                true);
    }

    BitSet filledRows(Heading column) {
        BitSet filled = new BitSet();
        rows.scan((line, row) -> {
            filled.set(line, !Cells.isMissing(Cells.tidy(Cells.at(row, column.index()))));
            return true;
        });
        return filled;
    }

    boolean isDaily() {
        return sample.size() > 2
                && sample.stream()
                        .mapToLong(time::parse)
                        .filter(stamp -> stamp != Stamp.INVALID)
                        .allMatch(stamp -> Stamp.secondOfDay(stamp) == 0);
    }

    Layout strict() {
        return new Layout(file, rows, headings, time, firstRow, sample, facts, false);
    }

    /** Hands over each row that has a time, for as long as the answer is true. */
    void eachReading(Predicate<List<String>> more) {
        int[] seen = {0};
        rows.scan((line, row) -> seen[0]++ < firstRow || time.parse(row) == Stamp.INVALID || more.test(row));
    }

    Optional<Label> statedLabel() {
        return time.statedLabel(sample.get(0));
    }

    String headerPlace() {
        return file.name() + ", line " + headerLine();
    }

    /** Columns other than time whose first cells are mostly numbers or missing. */
    List<Heading> numeric() {
        List<List<String>> rows = sample.subList(0, Math.min(30, sample.size()));
        Predicate<String> numeric = cell -> Cells.isMissing(cell) || NumberColumn.isNumber(cell);
        IntUnaryOperator numbers =
                column -> Column.count(rows.size(), row -> numeric.test(Cells.tidy(Cells.at(rows.get(row), column))));
        return headings.stream()
                .filter(heading -> !time.columns().contains(heading.index()))
                .filter(heading -> 2 * numbers.applyAsInt(heading.index()) >= rows.size())
                .toList();
    }

    /**
     * The column of exactly that name, or the only one whose name contains it, or the one of that number. A device's name may head
     * several, and then stands for its output.
     */
    Optional<Heading> named(String name) {
        List<Heading> exact =
                headings.stream().filter(heading -> heading.isNamed(name)).toList();
        if (name.matches("[1-9]\\d{0,3}") && exact.size() != 1) {
            return headings.stream().skip(Integer.parseInt(name) - 1L).findFirst();
        }
        List<Heading> found = exact.size() > 1
                ? PowerColumns.bestNamed(this, exact)
                : exact.isEmpty()
                        ? headings.stream()
                                .filter(heading -> !Heading.plain(name).isEmpty()
                                        && heading.parts().stream()
                                                .anyMatch(part ->
                                                        Heading.plain(part).contains(Heading.plain(name))))
                                .toList()
                        : exact;
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    Heading require(String name, ReadOptions options) {
        return named(name)
                .orElseThrow(() -> BadInputException.in(
                        headerPlace(),
                        "there is no single column " + BadInputException.quote(name) + "; there are " + list(headings),
                        "Correct the name" + (options.section() == null ? "" : " in plant.yaml")
                                + ", or give the column's number"));
    }

    /** What to type to get this column. */
    String key(Heading heading) {
        return named(name(heading)).equals(Optional.of(heading))
                ? name(heading)
                : Integer.toString(heading.index() + 1);
    }

    /** The part of its heading that best tells the column from the others. */
    String name(Heading heading) {
        return heading.parts().stream()
                .filter(part -> Unit.find(part.replaceAll("\\W", "")).isEmpty()
                        || heading.parts().size() == 1)
                .min(Comparator.comparingLong(part -> headings.stream()
                        .filter(other -> other.parts().contains(part))
                        .count()))
                .orElse(Integer.toString(heading.index() + 1));
    }

    String list(List<Heading> columns) {
        return columns.stream()
                        .limit(12)
                        .map(heading -> BadInputException.quote(name(heading))
                                + (key(heading).equals(name(heading)) ? "" : " (column " + key(heading) + ")"))
                        .collect(Collectors.joining(", "))
                + (columns.size() > 12 ? ", ..." : "");
    }

    int headerLine() {
        int[] line = {1, 0};
        rows.scan((number, cells) -> {
            line[0] = line[1] < firstRow ? number : line[0];
            return ++line[1] < firstRow;
        });
        return line[0];
    }
}
