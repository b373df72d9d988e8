package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file as rows of text, which can be gone through again and again without being held in memory. */
interface Rows {
    /** Takes one row, and says whether it wants another. */
    @FunctionalInterface
    interface Sink {
        boolean take(int line, List<String> cells);
    }

    void scan(Sink sink);

    /** What the file says beside its table, such as its unit. Keys are in lower case. */
    default Map<String, String> facts() {
        return Map.of();
    }

    /** Whether a comma in a number would have needed quotes, and so is more likely to group thousands. */
    default boolean commaSeparated() {
        return false;
    }

    /** The zone of times that carry no offset, given the one that the user named. */
    default Optional<ZoneId> zone(@Nullable ZoneId named) {
        return Optional.ofNullable(named);
    }

    /** Whether a row that is shorter than the others has lost its end, as a line of text may. */
    default boolean mayTear() {
        return false;
    }

    /** The ways to read the file, likeliest first: one per sheet of a workbook, or per separator of a text. */
    static List<Rows> of(InputFile file) {
        byte[] head = Bytes.head(file);
        String latin = new String(head, StandardCharsets.ISO_8859_1);
        if (latin.startsWith("PK\3\4")) {
            return SheetRows.of(file);
        }
        if (latin.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return OldWorkbook.of(file);
        }
        if (latin.startsWith("PAR1")) {
            throw BadInputException.in(
                    file.name(),
                    "this is a Parquet file, which is not read",
                    "Save it as CSV, as pandas does with read_parquet and to_csv");
        }
        if (latin.matches("(?s).{0,3}LOCATION,.*DESIGN CONDITIONS,.*")) {
            throw BadInputException.in(
                    file.name(),
                    "this is an EPW file, which mostly holds a typical year and not the weather of real days",
                    "Use past forecasts, as `source: open-meteo` under `weather:` fetches them");
        }
        String text =
                new String(head, Bytes.charset(head)).replace("\uFEFF", "").stripLeading();
        if (text.isEmpty()) {
            throw BadInputException.in(file.name(), "it is empty", "Export it again, or remove it")
                    .forNoReadings();
        }
        if (text.startsWith("<")
                || text.startsWith("%PDF")
                || text.lines().limit(2).anyMatch(line -> line.indexOf(0) >= 0)) {
            throw BadInputException.in(
                    file.name(),
                    "this is not a table, but perhaps a web page or a document",
                    "Export it as CSV, xlsx or JSON");
        }
        return text.matches("(?s)(\\{|\\[\\s*[\\[{\\]]).*") ? List.of(JsonRows.of(file)) : CsvRows.of(file, text);
    }
}
