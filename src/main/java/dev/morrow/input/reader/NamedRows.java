package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Spelling;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small table whose columns have set names, such as a plant's events. It may be saved in any form that {@link Rows} knows. */
public final class NamedRows {
    private static final int MOST_ROWS = 400_000;
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d{1,15}[.,]?\\d{0,30}|[.,]\\d{1,30})(?:[eE][-+]?\\d\\d?)?) ?%?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final InputFile file;
    private final ZoneId zone;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();
    private final boolean commaSeparated;
    /** The marks that some number shows to be decimal ones. */
    private final Set<Character> decimalMarks;

    /** One row. An empty cell, or a column that is not there, gives null. */
    public final class Row {
        private final int line;
        private final List<String> cells;

        private Row(int line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        public @Nullable String text(String column) {
            String text = has(column) ? Cells.tidy(Cells.at(cells, header.indexOf(column))) : "";
            return Cells.isMissing(text) ? null : text;
        }

        public @Nullable Double number(String column) {
            String text = text(column);
            if (text == null) {
                return null;
            }
            Matcher number = NUMBER.matcher(text);
            boolean grouped = GROUPED.matcher(text).matches()
                    && !(text.contains(",")
                            ? !commaSeparated && decimalMarks.equals(Set.of(','))
                            : decimalMarks.equals(Set.of('.')) || (commaSeparated && decimalMarks.isEmpty()));
            if (!number.matches() || grouped || (text.endsWith("%") && !column.endsWith("_pct"))) {
                throw refusal(
                        BadInputException.quote(text) + " under " + column + " is not a plain number",
                        "Write it like 1234.5, with no unit and no mark for thousands");
            }
            return Double.valueOf(number.group(1).replace(',', '.'));
        }

        /** Of an hour that the clock shows twice, the second counts if the first is before the given instant. */
        public @Nullable Instant time(String column, Instant notBefore) {
            String text = text(column);
            if (text == null) {
                return null;
            }
            long stamp = Stamp.parse(text, true);
            int day = stamp == Stamp.INVALID || Stamp.form(stamp) == Stamp.Form.OPEN
                    ? -1
                    : Stamp.epochDay(stamp, ReadOptions.DateOrder.DMY);
            if (day < 0) {
                throw refusal(
                        BadInputException.quote(text) + " under " + column
                                + " is not a time that can be read in only one way",
                        "Write it like 2025-06-30T12:00");
            }
            ZonedDateTime time = LocalDate.ofEpochDay(day)
                    .atStartOfDay()
                    .plusSeconds(Stamp.secondOfDay(stamp))
                    .atZone(
                            Stamp.offset(stamp) == Stamp.NO_OFFSET
                                    ? zone
                                    : ZoneOffset.ofTotalSeconds(60 * Stamp.offset(stamp)));
            return (time.toInstant().isBefore(notBefore) ? time.withLaterOffsetAtOverlap() : time).toInstant();
        }

        public <T> T required(String column, @Nullable T value) {
            if (value == null) {
                throw refusal(column + " is empty", "Fill it in, or remove the row");
            }
            return value;
        }

        /** A refusal by the work is given this row's place. */
        public <T> T placing(Supplier<T> work) {
            try {
                return work.get();
            } catch (BadInputException e) {
                throw new BadInputException(file.name() + ", line " + line + ": " + e.getMessage());
            }
        }

        public BadInputException refusal(String cause, String fix) {
            return BadInputException.at(file.name(), line, cause, fix);
        }
    }

    private NamedRows(InputFile file, ZoneId zone, Rows source) {
        this.file = file;
        this.header = header(source);
        this.zone = source.zone(zone).orElse(zone);
        this.commaSeparated = source.commaSeparated();
        boolean[] below = {false};
        source.scan((line, cells) -> {
            if (rows.size() == MOST_ROWS) {
                throw BadInputException.at(
                        file.name(), line, "it has more than " + MOST_ROWS + " rows", "Keep the days that are needed");
            }
            if (below[0] && isFilled(cells)) {
                Row row = new Row(line, List.copyOf(cells));
                if (cells.size() > header.size() && !Cells.isBlank(cells.subList(header.size(), cells.size()))) {
                    throw row.refusal(
                            "this row has more cells than the header",
                            "Look for a comma within a number, or a title above the header");
                }
                rows.add(row);
            }
            below[0] |= isFilled(cells);
            return true;
        });
        this.decimalMarks = rows.stream()
                .flatMap(row -> row.cells.stream())
                .map(String::strip)
                .filter(cell ->
                        NUMBER.matcher(cell).matches() && !GROUPED.matcher(cell).matches())
                .flatMap(cell -> Stream.of('.', ',').filter(mark -> cell.indexOf(mark) >= 0))
                .collect(Collectors.toSet());
    }

    /**
     * Reads the sheet, or with the separator, that shows the most of the columns.
     *
     * @param zone of times without an offset
     */
    public static NamedRows read(InputFile file, ZoneId zone, List<String> columns) {
        Rows best = Rows.of(file).stream()
                .max(Comparator.comparingLong(
                        rows -> header(rows).stream().filter(columns::contains).count()))
                .orElseThrow(() -> BadInputException.in(
                        file.name(), "this is not a table", "Begin it with the line " + String.join(",", columns)));
        return new NamedRows(file, zone, best);
    }

    private static boolean isFilled(List<String> cells) {
        return !Cells.isBlank(cells) && !Cells.tidy(cells.get(0)).matches("(?s)(#|sep=).*");
    }

    private static List<String> header(Rows source) {
        List<String> names = new ArrayList<>();
        source.scan((line, cells) -> {
            if (isFilled(cells)) {
                cells.forEach(cell ->
                        names.add(Cells.tidy(cell).toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_")));
            }
            return names.isEmpty();
        });
        return names;
    }

    public boolean has(String column) {
        return header.contains(column);
    }

    /** Refuses a header that lacks any of the first columns, or has a near miss of one of the others. */
    public List<Row> rows(List<String> needed, List<String> optional) {
        List<String> known = Stream.concat(needed.stream(), optional.stream()).toList();
        List<String> absent = known.stream().filter(column -> !has(column)).toList();
        for (String name : header) {
            Optional<String> meant = known.contains(name) ? Optional.empty() : Spelling.nearest(name, absent);
            if (meant.isPresent()) {
                throw BadInputException.in(
                        file.name(),
                        "the column " + BadInputException.quote(name) + " is unknown",
                        "Write " + meant.get() + " if that was meant");
            }
            if (known.contains(name) && Collections.frequency(header, name) > 1) {
                throw BadInputException.in(file.name(), "two columns are called " + name, "Remove one");
            }
        }
        needed.stream().filter(absent::contains).findFirst().ifPresent(column -> {
            throw BadInputException.in(
                    file.name(),
                    "there is no column " + column,
                    "Begin the file with the line " + String.join(",", known));
        });
        return rows;
    }
}
