package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the table is in a file's rows, found from the first few hundred.
 *
 * @param firstRow how many rows come before the first reading
 * @param sample the first rows of readings
 * @param facts what the file says above or beside its table
 */
record Layout(
        InputFile file,
        Rows rows,
        List<Heading> headings,
        TimeCells time,
        int firstRow,
        List<List<String>> sample,
        Map<String, String> facts) {
    private static final int SAMPLE_ROWS = 300;
    private static final int MOST_HEADER_ROWS = 8;

    static Layout of(InputFile file, Consumer<String> notes) {
        List<Layout> found = new ArrayList<>();
        List<List<String>> widest = List.of();
        for (Rows rows : Rows.of(file)) {
            List<List<String>> head = head(file, rows);
            find(file, rows, head).ifPresent(found::add);
            widest = width(head) > width(widest) ? head : widest;
            if (!found.isEmpty() && rows instanceof CsvRows) {
                break;
            }
        }
        if (found.isEmpty()) {
            throw noTable(file, widest);
        }
        if (found.size() > 1) {
            notes.accept(found.size()
                    + " sheets hold readings, and only the first of them was read; save each as a file of its own");
        }
        return found.get(0);
    }

    private static int width(List<List<String>> rows) {
        return rows.stream().mapToInt(List::size).max().orElse(0);
    }

    private static BadInputException noTable(InputFile file, List<List<String>> head) {
        List<List<String>> filled =
                head.stream().filter(row -> !Cells.isBlank(row)).toList();
        if (filled.isEmpty()) {
            return BadInputException.at(
                    file.name(),
                    1,
                    "there is only one column",
                    "It needs a column of times and one of values, such as time,power_kw");
        }
        if (filled.size() == 1) {
            return BadInputException.at(
                            file.name(), 2, "there are no readings below the header", "Export it again, or remove it")
                    .forNoReadings();
        }
        BadInputException refusal = BadInputException.at(
                file.name(),
                head.indexOf(filled.get(1)) + 1L,
                "no column holds times; this row is " + BadInputException.quote(String.join(",", filled.get(1))),
                "Add a column named time, with values such as 2025-06-30T12:00:00+02:00");
        // Title and unit rows, with nothing below them.
        return filled.size() <= MOST_HEADER_ROWS
                        && filled.get(filled.size() - 1).stream().noneMatch(cell -> cell.matches(".*\\d.*"))
                ? refusal.forNoReadings()
                : refusal;
    }

    private static List<List<String>> head(InputFile file, Rows rows) {
        List<List<String>> head = new ArrayList<>();
        rows.scan((line, cells) -> {
            if (cells.size() > Limits.COLUMNS) {
                throw Limits.exceeded(file, "it has more than " + Limits.COLUMNS + " columns");
            }
            head.add(cells);
            return head.size() < SAMPLE_ROWS;
        });
        return head;
    }

    private static Optional<Layout> find(InputFile file, Rows rows, List<List<String>> head) {
        for (int row = 0; row < head.size(); row++) {
            if (!looksLikeReading(head.get(row))) {
                continue;
            }
            int first = withMistypedAbove(head, row);
            List<Heading> headings = headings(head, first);
            List<List<String>> sample = head.subList(row, head.size()).stream()
                    .filter(cells -> !Cells.isBlank(cells))
                    .toList();
            Optional<TimeCells> time = TimeCells.find(headings, sample);
            if (time.isPresent() && continues(time.get(), sample)) {
                return Optional.of(new Layout(
                        file, rows, headings, time.get(), first, sample, facts(rows, head.subList(0, first))));
            }
        }
        return Optional.empty();
    }

    /** A line such as "Exported,2025-06-30" has a time too, but nothing else that could be a value. */
    private static boolean looksLikeReading(List<String> row) {
        long values = row.stream()
                .map(Cells::tidy)
                .filter(cell -> Cells.isMissing(cell)
                        || NumberColumn.isNumber(cell)
                        || Stamp.parse(cell, false) != Stamp.INVALID)
                .count();
        boolean startsWithTime = !row.isEmpty() && Stamp.parse(row.get(0), false) != Stamp.INVALID;
        return row.size() > 1 && !Cells.isBlank(row) && (values > 1 || startsWithTime);
    }

    /** Most of the next rows have a time in the same place, and none is a header. */
    private static boolean continues(TimeCells time, List<List<String>> sample) {
        List<List<String>> next = sample.subList(0, Math.min(sample.size(), 12));
        long timed =
                next.stream().filter(row -> time.parse(row) != Stamp.INVALID).count();
        boolean isExportDetail = sample.get(0).stream().map(Cells::tidy).anyMatch(cell -> cell.matches("\\p{L}[^\\d]*"))
                && next.stream().anyMatch(row -> time.text(row).matches("\\D+") && !looksLikeReading(row))
                && sample.get(0).stream().map(Cells::tidy).noneMatch(NumberColumn::isNumber);
        return 2 * timed >= next.size() && !isExportDetail;
    }

    /** A first reading whose time is mistyped must be reported, not taken for part of the header. */
    private static int withMistypedAbove(List<List<String>> head, int row) {
        int first = row;
        while (first > 1
                && !Cells.at(head.get(first - 1), 0).isBlank()
                && head.get(first - 1).size() == head.get(row).size()
                && head.get(first - 1).stream().skip(1).map(Cells::tidy).allMatch(NumberColumn::isNumber)
                && head.get(first - 1).get(0).matches(".*\\d.*")) {
            first--;
        }
        return first;
    }

    /** The rows right above the readings, back to a blank row or a title. */
    private static List<Heading> headings(List<List<String>> head, int firstRow) {
        int end = firstRow;
        while (end > 0 && Cells.isBlank(head.get(end - 1))) {
            end--;
        }
        int start = end;
        while (start > 0
                && end - start < MOST_HEADER_ROWS
                && (start == end || !statesDate(head.get(start - 1)))
                && isHeader(
                        head.get(start - 1),
                        start == end ? 2 : head.get(end - 1).size() - 1)) {
            start--;
        }
        List<List<String>> header = head.subList(start, end);
        return IntStream.range(0, header.isEmpty() ? head.get(firstRow).size() : width(header))
                .mapToObj(column -> Heading.of(
                        column,
                        header.stream().map(row -> Cells.at(row, column)).toList()))
                .toList();
    }

    /** The "To" of a title such as "To,2025-07-01" must not pass for the time column's label. */
    private static boolean statesDate(List<String> row) {
        return row.stream()
                .skip(1)
                .anyMatch(cell -> !NumberColumn.isNumber(Cells.tidy(cell))
                        && Stamp.parse(Cells.tidy(cell), false) != Stamp.INVALID);
    }

    private static boolean isHeader(List<String> row, int leastWidth) {
        return row.size() >= leastWidth && row.stream().skip(1).anyMatch(cell -> !cell.isBlank());
    }

    /** Pairs written as "key: value", as two cells, or as a row of keys over a row of values. */
    private static Map<String, String> facts(Rows rows, List<List<String>> above) {
        Map<String, String> facts = new HashMap<>(rows.facts());
        for (int row = 0; row < above.size(); row++) {
            List<String> cells = above.get(row).stream().map(Cells::tidy).toList();
            int offset = cells.indexOf("utc_offset_seconds");
            if (offset >= 0 && row + 1 < above.size()) {
                facts.put(cells.get(offset), Cells.tidy(Cells.at(above.get(row + 1), offset)));
            }
            String[] pair = String.join(" ", cells).strip().split("[:= ]+", 2);
            if (pair.length == 2) {
                facts.putIfAbsent(pair[0].toLowerCase(Locale.ROOT), pair[1]);
            }
        }
        return facts;
    }

    /** Columns other than time whose first cells are mostly numbers or missing. */
    List<Heading> numeric() {
        return headings.stream()
                .filter(heading -> !time.columns().contains(heading.index()))
                .filter(heading -> 2
                                * sample.stream()
                                        .limit(30)
                                        .map(row -> Cells.tidy(Cells.at(row, heading.index())))
                                        .filter(cell -> Cells.isMissing(cell) || NumberColumn.isNumber(cell))
                                        .count()
                        >= Math.min(30, sample.size()))
                .toList();
    }

    /** The column of exactly that name, or the only one whose name contains it, or the one of that number. */
    Optional<Heading> named(String name) {
        List<Heading> exact =
                headings.stream().filter(heading -> heading.isNamed(name)).toList();
        List<Heading> partial = headings.stream()
                .filter(heading -> !Heading.plain(name).isEmpty()
                        && heading.parts().stream()
                                .anyMatch(part -> Heading.plain(part).contains(Heading.plain(name))))
                .toList();
        if (exact.size() > 1) {
            throw BadInputException.at(
                    file.name(),
                    headerLine(),
                    exact.size() + " columns are named " + BadInputException.quote(name),
                    "Give the column's number instead, such as " + (exact.get(0).index() + 1));
        }
        if (exact.isEmpty() && name.matches("[1-9]\\d{0,3}")) {
            return headings.stream().skip(Integer.parseInt(name) - 1L).findFirst();
        }
        return exact.stream()
                .findFirst()
                .or(() -> partial.size() == 1 ? partial.stream().findFirst() : Optional.empty());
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
                        .map(heading -> BadInputException.quote(name(heading)))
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
