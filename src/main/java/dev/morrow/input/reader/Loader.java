package dev.morrow.input.reader;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Goes through a file's rows once, and keeps the chosen columns as {@link Readings}. */
final class Loader implements Rows.Sink {
    private static final Set<String> YES = Set.of("true", "yes", "y", "x", "on", "ja");
    private static final Set<String> NO = Set.of("false", "no", "n", "off", "nein");

    private final Layout layout;
    private final List<Heading> wanted;
    private final NumberColumn.Marks marks = new NumberColumn.Marks();
    private final List<NumberColumn> columns;
    private final DamagedRows damaged;
    private final Map<String, Integer> devices = new LinkedHashMap<>();
    private @Nullable Heading device;
    private @Nullable Heading issue;
    private @Nullable Heading flag;
    private int mostRows = Integer.MAX_VALUE;

    private long[] stamps = new long[1024];
    private long[] issues = new long[0];
    private int[] lines = new int[1024];
    private int size;
    private int seen;

    /** Rows without a time: fine in a footer, but an error if readings follow. */
    private final List<Untimed> untimed = new ArrayList<>();

    private record Untimed(int line, BadInputException error, boolean torn) {}

    Loader(Layout layout, List<Heading> wanted) {
        this.layout = layout;
        this.wanted = wanted;
        this.damaged = new DamagedRows(layout);
        this.columns = wanted.stream().map(heading -> new NumberColumn(marks)).toList();
    }

    /** Names the one wanted column that tells devices apart, which are numbered as they come. */
    Loader deviceIn(@Nullable Heading column) {
        device = column;
        return this;
    }

    /** Of rows that all have one device in their last column. */
    String deviceName(Readings rows) {
        return List.copyOf(devices.keySet()).get((int) rows.columns().get(wanted.size() - 1)[0]);
    }

    Loader issuedIn(@Nullable Heading column) {
        issue = column;
        issues = new long[column == null ? 0 : stamps.length];
        return this;
    }

    /** Names the one wanted column that may say yes and no in words. */
    Loader flagIn(@Nullable Heading column) {
        flag = column;
        return this;
    }

    Loader first(int rows) {
        mostRows = rows;
        return this;
    }

    Readings load(ReadOptions options, Consumer<Notice> notes) {
        layout.rows().scan(this);
        damaged.settle(size, notes);
        if (size == 0) {
            throw !untimed.isEmpty()
                    ? untimed.get(0).error
                    : BadInputException.in(layout.file().name(), "there are no readings", "Export it again")
                            .forNoReadings();
        }
        ReadOptions.Decimal decimal = NumberColumn.decimal(marks, layout, options, notes);
        stamps = Arrays.copyOf(stamps, size);
        TimeColumn clock = new TimeColumn(layout, options, lines, notes);
        clock.resolve(stamps);
        if (issue != null) {
            issues = Arrays.copyOf(issues, size);
            clock.resolve(issues);
        }
        List<double[]> values = Column.list(columns.size(), i -> columns.get(i).settle(decimal));
        List<String> suffixes = columns.stream().map(NumberColumn::suffix).toList();
        Readings readings = new Readings(stamps, issues, values, suffixes).sorted();
        if (readings.size() == 0) {
            throw BadInputException.in(
                    layout.file().name(),
                    "all its times fall in an hour that the clocks skip",
                    "Name its zone with " + options.setting("timezone", "UTC"));
        }
        if (readings.size() < size) {
            notes.accept(NoticeKind.ROWS_LEFT_OUT.of(
                    "skipped hour",
                    (size - readings.size())
                            + " rows fall in an hour that the clocks skip, and were left out; if the logger ignores summer time, give "
                            + options.setting(
                                    "timezone",
                                    requireNonNullElse(options.zone(), ZoneOffset.UTC)
                                            .getRules()
                                            .getStandardOffset(Instant.ofEpochSecond(readings.times()[0]))
                                            .getId())));
        }
        return readings;
    }

    @Override
    public boolean take(int line, List<String> row) {
        if (seen++ < layout.firstRow()) {
            return true;
        }
        long stamp = layout.time().parse(row);
        if (stamp == Stamp.INVALID) {
            passOver(line, row);
            return true;
        }
        if (!untimed.isEmpty()) {
            untimed.forEach(this::leaveOut);
            untimed.clear();
        }
        add(line, stamp, row);
        return size < mostRows;
    }

    private void passOver(int line, List<String> row) {
        String time = Cells.tidy(layout.time().text(row));
        boolean repeatsHeader = layout.headings().stream()
                .anyMatch(heading -> heading.parts().contains(Cells.tidy(Cells.at(row, heading.index()))));
        if (Cells.isBlank(row) || repeatsHeader || row.get(0).startsWith("#")) {
            return;
        }
        BadInputException error = BadInputException.at(
                layout.file().name(),
                line,
                BadInputException.quote(time) + " is not a time from " + Limits.FIRST_YEAR + " to " + Limits.LAST_YEAR,
                "Write it like 2025-06-30T12:00:00+02:00, or remove the row");
        Untimed found = new Untimed(line, error, damaged.hasTornTime(row));
        if (time.matches("\\d+[-./]\\d.*")) {
            leaveOut(found);
        } else if (untimed.size() < Layout.SAMPLE_ROWS) {
            untimed.add(found);
        }
    }

    private void leaveOut(Untimed row) {
        if (!row.torn) {
            throw row.error;
        }
        damaged.add(row.line, row.error);
    }

    private void add(int line, long stamp, List<String> row) {
        if (size == stamps.length) {
            grow();
        }
        if (row.size() > layout.headings().size()
                && !Cells.isBlank(row.subList(layout.headings().size(), row.size()))) {
            String cause = "this row has more cells than the header",
                    fix = "Look for a decimal comma or a stray separator";
            BadInputException error = BadInputException.at(layout.file().name(), line, cause, fix);
            if (layout.rows().commaSeparated()
                    && row.size() == layout.headings().size() + 1
                    && row.stream().skip(1).allMatch(NumberColumn::isNumber)) {
                throw error;
            }
            damaged.add(line, error);
            return;
        }
        if (damaged.isShort(row) && wanted.stream().anyMatch(heading -> heading.index() == row.size() - 1)) {
            String cause = "this row ends early, perhaps within a number";
            damaged.add(line, BadInputException.at(layout.file().name(), line, cause, "Complete it, or remove it"));
            return;
        }
        for (int column = 0; column < wanted.size(); column++) {
            Heading heading = wanted.get(column);
            String cell = Cells.at(row, heading.index());
            if (!columns.get(column).add(asNumber(heading, cell), line)) {
                BadInputException error = BadInputException.at(
                        layout.file().name(),
                        line,
                        BadInputException.quote(cell) + " in column " + BadInputException.quote(layout.name(heading))
                                + " is not a number",
                        "Correct it, or leave the cell empty");
                if (!DamagedRows.isErrorValue(cell)) {
                    throw error;
                }
                damaged.add(line, error);
                columns.forEach(numbers -> numbers.keep(size));
                return;
            }
        }
        if (issue != null) {
            issues[size] = Stamp.parse(Cells.at(row, issue.index()), true);
            if (issues[size] == Stamp.INVALID) {
                throw BadInputException.at(
                        layout.file().name(),
                        line,
                        BadInputException.quote(Cells.at(row, issue.index())) + " is not a time of issue",
                        "Say in every row when its forecast was issued, or remove the column");
            }
        }
        stamps[size] = stamp;
        lines[size++] = line;
    }

    private String asNumber(Heading heading, String cell) {
        if (device != null && device.index() == heading.index()) {
            return devices.computeIfAbsent(RowSelection.value(cell), unused -> devices.size()) + "e0";
        }
        if (flag == null || flag.index() != heading.index()) {
            return cell;
        }
        String word = Cells.tidy(cell).toLowerCase(Locale.ROOT);
        return YES.contains(word) ? "1" : NO.contains(word) ? "0" : cell;
    }

    private void grow() {
        if (size >= Limits.ROWS) {
            throw Limits.exceeded(layout.file(), "it has more than 12 million rows");
        }
        int room = Math.min(Limits.ROWS, size + size / 2);
        stamps = Arrays.copyOf(stamps, room);
        lines = Arrays.copyOf(lines, room);
        issues = issue == null ? issues : Arrays.copyOf(issues, room);
    }
}
