package dev.morrow.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.store.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of cells under a header, for a terminal or a spreadsheet. */
public record Table(List<String> header, List<List<String>> rows) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?|");
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*|[\t\r].*", Pattern.DOTALL);

    /** Each is a cell, or a list of them. */
    public Table(Object... header) {
        this(cells(header), new ArrayList<>());
    }

    /** Empty for an undefined value. */
    public static String cell(@Nullable Double value, int places) {
        return value == null ? "" : Decimals.fixed(value, places);
    }

    public void add(Object... cells) {
        rows.add(cells(cells));
    }

    private static List<String> cells(Object[] parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof List<?> many ? many.stream() : Stream.of(part))
                .map(String::valueOf)
                .toList();
    }

    /** Columns of numbers are set flush right. */
    public String text() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = new int[header.size()];
        lines.forEach(line ->
                Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
        List<Boolean> numeric = Column.list(
                header.size(),
                column -> rows.stream()
                        .allMatch(row -> NUMBER.matcher(row.get(column)).matches()));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            StringJoiner cells = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = line.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                cells.add(numeric.get(column) ? padding + cell : cell + padding);
            }
            text.append(cells.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public String csv() {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            Stream.concat(Stream.of(header), rows.stream())
                    .forEach(row ->
                            csv.writeRecord(row.stream().map(Table::inert).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** An object per row, with numbers as numbers. */
    public String json() {
        return Json.pretty(rows.stream()
                .map(row -> {
                    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                    for (int column = 0; column < header.size(); column++) {
                        String cell = row.get(column);
                        fields.put(
                                header.get(column),
                                cell.isEmpty() ? null : NUMBER.matcher(cell).matches() ? new BigDecimal(cell) : cell);
                    }
                    return fields;
                })
                .toList());
    }

    private static String inert(String cell) {
        boolean formula = !cell.isEmpty()
                && !Character.isDigit(cell.charAt(0))
                && FORMULA.matcher(cell).matches();
        return formula && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
    }
}
