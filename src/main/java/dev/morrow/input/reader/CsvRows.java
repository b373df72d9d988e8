package dev.morrow.input.reader;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with one separator between cells. */
record CsvRows(InputFile file, char separator) implements Rows {
    private static final Pattern DECLARED = Pattern.compile("\"?sep=([,;\t|])");

    /** A comma comes last: a file with other separators may have commas too, in its numbers. */
    static List<Rows> of(InputFile file, String head) {
        Matcher declared = DECLARED.matcher(head);
        String separators = declared.lookingAt() ? declared.group(1) : "\t;|,";
        return separators
                .chars()
                .filter(c -> head.indexOf(c) >= 0)
                .<Rows>mapToObj(c -> new CsvRows(file, (char) c))
                .toList();
    }

    @Override
    public void scan(Sink sink) {
        long line = 0;
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(Limits.LINE_CHARACTERS)
                .ofCsvRecord(new JunkFilter(Bytes.reader(file)))) {
            for (CsvRecord row : csv) {
                line = row.getStartingLineNumber();
                if (!sink.take((int) line, row.getFields())) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException refusal) {
                    throw refusal;
                }
            }
            throw BadInputException.at(
                    file.name(), line + 1, "this row is far too long", "Look for a quote that is never closed");
        } catch (UncheckedIOException e) {
            throw file.unreadable(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    @Override
    public boolean commaSeparated() {
        return separator == ',';
    }

    @Override
    public boolean mayTear() {
        return true;
    }
}
