package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the table in a file, from its first few hundred rows. */
final class LayoutSearch {

    private static final int MOST_HEADER_ROWS = 8;

    private LayoutSearch() {}

    static Layout in(InputFile file, Consumer<Notice> notes) {
        List<InputFile> members = Archive.members(file);
        return members.isEmpty() ? inOne(file, notes) : Archive.joined(file, members, notes);
    }

    static Layout inOne(InputFile file, Consumer<Notice> notes) {
        List<Layout> found = new ArrayList<>();
        List<List<String>> widest = List.of();
        for (Rows rows : Rows.of(file)) {
            List<List<String>> head = head(file, rows);
            Function<Rows, Optional<Layout>> search = reshaped -> find(file, reshaped, head(file, reshaped));
            Nem12Rows.of(file, rows, head)
                    .or(() -> DayPerRow.of(rows, head))
                    .or(() -> DayPerColumn.of(rows, head))
                    .flatMap(search)
                    .or(() -> find(file, rows, head))
                    .or(() -> UndatedRows.of(file, rows, head, notes).flatMap(search))
                    .ifPresent(found::add);
            widest = width(head) > width(widest) ? head : widest;
            if (!found.isEmpty() && rows instanceof CsvRows) {
                break;
            }
        }
        if (found.isEmpty()) {
            throw noTable(file, widest);
        }
        if (found.size() > 1) {
            notes.accept(
                    NoticeKind.INPUT_UNUSED.of(
                            "sheets",
                            found.size()
                                    + " sheets hold readings, and only the first of them was read; save each as a file of its own"));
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
            String fix = "It needs a column of times and one of values, such as time,power_kw";
            return BadInputException.at(file.name(), 1, "there is only one column", fix);
        }
        if (filled.size() == 1) {
            return BadInputException.at(
                            file.name(), 2, "there are no readings below the header", "Export it again, or remove it")
                    .forNoReadings();
        }
        if (filled.stream().anyMatch(UndatedRows::isUndated)) {
            return BadInputException.in(
                    file.name(),
                    "its rows have a time of day but no date",
                    "Put the date in the file's name, as in 2025-06-30.csv");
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
            return head.size() < Layout.SAMPLE_ROWS;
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
            Optional<TimeCells> time = TimeCells.find(headings, sample, head);
            if (time.isPresent() && continues(time.get(), sample)) {
                return Optional.of(new Layout(
                        file, rows, headings, time.get(), first, sample, facts(rows, head.subList(0, first)), true));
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
        while (end > 0 && (Cells.isBlank(head.get(end - 1)) || isRemark(head.get(end - 1)))) {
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
        List<String> remarks = head.subList(0, start).stream()
                .filter(LayoutSearch::isRemark)
                .map(row -> row.get(0))
                .toList();
        return Column.list(header.isEmpty() ? head.get(firstRow).size() : width(header), column -> {
            Stream<String> cells =
                    header.stream().map(row -> Cells.at(row, column).replaceFirst("^#+ *(?=\\S)", ""));
            return Heading.of(column, withLegend(cells.toList(), remarks));
        });
    }

    private static boolean isRemark(List<String> row) {
        return Cells.at(row, 0).startsWith("#") && Cells.isBlank(row.subList(1, row.size()));
    }

    /** With the unit that a remark such as "# 4. GHI. Global irradiation (Wh/m2)" gives the column. */
    private static List<String> withLegend(List<String> cells, List<String> remarks) {
        if (cells.size() != 1 || remarks.isEmpty()) {
            return cells;
        }
        Pattern legend = Pattern.compile("#+ *(?:\\d+\\. *)?"
                + Pattern.quote(cells.get(0).strip()) + " ?[.:=].*([(\\[][^(\\[]{1,10}[)\\]])\\W*");
        Stream<Matcher> found = remarks.stream().map(legend::matcher).filter(Matcher::matches);
        return Stream.concat(cells.stream(), found.map(match -> match.group(1)).limit(1))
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
}
