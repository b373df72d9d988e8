package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Unfolds a table with a row for each day and a column for each interval into one with a row for each interval. */
final class DayPerRow {
    private static final int LEAST_INTERVALS = 12;
    private static final Set<Integer> INTERVALS_A_DAY = Set.of(24, 48, 96, 144, 288);
    private static final Pattern CLOCK =
            Pattern.compile("\\D{0,12}(\\d\\d?)[:h](\\d\\d)(?::00)? ?(?:([ap])m)?(.*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBERED = Pattern.compile("\\D{0,12}(\\d{1,3})");

    /** The header's columns of intervals, and the minute of the day that each names. */
    private final List<Integer> intervals;

    private final List<Integer> minutes;
    private final List<String> header;
    private final int date;

    private DayPerRow(List<Integer> intervals, List<Integer> minutes, List<String> header, int date) {
        this.intervals = intervals;
        this.minutes = minutes;
        this.header = header;
        this.date = date;
    }

    static Optional<Rows> of(Rows rows, List<List<String>> head) {
        for (int row = 0; row + 1 < head.size(); row++) {
            List<String> header = head.get(row).stream().map(Cells::tidy).toList();
            List<String> first = head.get(row + 1);
            int date = header.size() <= LEAST_INTERVALS || header.stream().anyMatch(DayPerRow::isTime)
                    ? -1
                    : IntStream.range(0, first.size())
                            .filter(column -> isDate(first.get(column)))
                            .findFirst()
                            .orElse(-1);
            if (date < 0 || date >= header.size()) {
                continue;
            }
            List<Integer> clocks = matching(header, CLOCK);
            List<Integer> numbered = matching(header, NUMBERED);
            DayPerRow table = null;
            if (clocks.size() >= LEAST_INTERVALS) {
                table = new DayPerRow(
                        clocks, Column.list(clocks.size(), i -> minute(header.get(clocks.get(i)))), header, date);
            } else if (countsUp(header, numbered)) {
                table = new DayPerRow(
                        numbered, Column.list(numbered.size(), i -> i * 1440 / numbered.size()), header, date);
            }
            boolean wholeDays = head.subList(row + 1, head.size()).stream()
                    .map(cells -> Cells.at(cells, date))
                    .allMatch(cell -> isDate(cell) || !isTime(cell));
            if (table != null && wholeDays && !table.intervals.contains(date)) {
                return Optional.of(table.unfold(rows, row, head.subList(0, row + 1)));
            }
        }
        return Optional.empty();
    }

    /** A row that has one is no header. */
    private static boolean isTime(String cell) {
        return Stamp.parse(cell, true) != Stamp.INVALID;
    }

    static boolean isDate(String cell) {
        long stamp = Stamp.parse(cell, cell.length() == 8);
        return stamp != Stamp.INVALID && Stamp.secondOfDay(stamp) == 0;
    }

    private static List<Integer> matching(List<String> header, Pattern pattern) {
        return IntStream.range(0, header.size())
                .filter(column -> pattern.matcher(header.get(column)).matches())
                .boxed()
                .toList();
    }

    /** Numbered inverters or strings count up too. */
    private static boolean countsUp(List<String> header, List<Integer> columns) {
        int[] numbers = columns.stream()
                .map(header::get)
                .filter(cell -> !Words.DEVICE.occursIn(cell) && !Words.PART.occursIn(cell))
                .mapToInt(cell -> Integer.parseInt(cell.replaceAll("\\D", "")))
                .toArray();
        return numbers.length == columns.size()
                && INTERVALS_A_DAY.contains(numbers.length)
                && numbers[0] <= 1
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }

    private static int minute(String cell) {
        MatchResult clock = CLOCK.matcher(cell).results().findFirst().orElseThrow();
        int hour = Integer.parseInt(clock.group(1));
        return 60 * (clock.group(3) == null ? hour : hour % 12 + (clock.group(3).equalsIgnoreCase("p") ? 12 : 0))
                + Integer.parseInt(clock.group(2));
    }

    private Rows unfold(Rows rows, int headerRow, List<List<String>> above) {
        // What else a row says, such as its register or unit, stays. A day's total does not.
        int[] kept = Column.rows(
                header.size(),
                column -> column != date
                        && !intervals.contains(column)
                        && !Words.TOTAL.occursIn(header.get(column))
                        && unitIn(Stream.of(header.get(column))).isEmpty());
        int last = minutes.size() - 1;
        boolean ends = minutes.get(0) > 0 && minutes.get(last) % 1440 == 0;
        // A column of units has the last word, and a day's peak says nothing of the intervals' unit.
        Stream<String> hints = Stream.concat(
                        Stream.of(header.get(intervals.get(0))), above.stream().flatMap(List::stream))
                .filter(cell -> !Words.PART.occursIn(cell));
        String unit = Arrays.stream(kept).anyMatch(column -> Words.UNIT.occursIn(header.get(column)))
                ? ""
                : unitIn(hints).map(found -> " (" + found + ")").orElse("");
        return new ChangedRows(rows, sink -> {
            int[] seen = {0};
            return (line, row) -> {
                if (seen[0]++ <= headerRow) {
                    return seen[0] <= headerRow
                            || sink.take(line, cells((ends ? "end" : "start"), "value" + unit, kept, header));
                }
                String day = Cells.tidy(Cells.at(row, date)).replaceFirst("[T ]0?0:00(:00)?$", "");
                if (!isDate(day)) {
                    return Cells.isBlank(row) || sink.take(line, cells(day, "", kept, row));
                }
                for (int i = 0; i <= last; i++) {
                    int minute = ends && i == last ? 1440 : minutes.get(i);
                    if (!sink.take(
                            line, cells(day + " " + clock(minute), Cells.at(row, intervals.get(i)), kept, row))) {
                        return false;
                    }
                }
                return true;
            };
        });
    }

    static String clock(int minute) {
        return minute / 60 + (minute % 60 < 10 ? ":0" : ":") + minute % 60;
    }

    private static Optional<Unit> unitIn(Stream<String> cells) {
        return cells.flatMap(cell -> Heading.of(0, List.of(cell)).unit().stream())
                .findFirst();
    }

    static List<String> cells(String time, String value, int[] kept, List<String> row) {
        return Stream.concat(Stream.of(time, value), Arrays.stream(kept).mapToObj(column -> Cells.at(row, column)))
                .toList();
    }
}
