package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
record SheetRows(InputFile file, byte[] workbook, int sheet) implements Rows {
    private static final int MOST_SHEETS = 20;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    static List<Rows> of(InputFile file) {
        try {
            byte[] bytes = Bytes.whole(file);
            try (ReadableWorkbook book = open(bytes)) {
                return book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .limit(MOST_SHEETS)
                        .<Rows>map(sheet -> new SheetRows(file, bytes, sheet.getIndex()))
                        .toList();
            }
        } catch (IOException | RuntimeException e) {
            throw refusal(file, e);
        }
    }

    private static ReadableWorkbook open(byte[] bytes) throws IOException {
        return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
    }

    @Override
    public void scan(Sink sink) {
        try (ReadableWorkbook book = open(workbook)) {
            Sheet wanted = book.getSheet(sheet).orElseThrow();
            Map<String, Boolean> showsDate = new HashMap<>();
            int width = 0;
            try (Stream<Row> rows = wanted.openStream()) {
                for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                    Row row = each.next();
                    List<String> cells = new ArrayList<>();
                    row.forEach(cell -> cells.add(text(cell, showsDate)));
                    // A sheet leaves out the empty cells that end a row.
                    width = Math.max(width, cells.size());
                    cells.addAll(Collections.nCopies(width - cells.size(), ""));
                    if (!sink.take(row.getRowNum(), cells)) {
                        return;
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            throw refusal(file, e);
        }
    }

    private static String text(@Nullable Cell cell, Map<String, Boolean> showsDate) {
        if (cell == null || cell.getRawValue() == null) {
            return "";
        }
        if (cell.getType() == CellType.STRING || !(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        boolean date = showsDate.computeIfAbsent(String.valueOf(cell.getDataFormatString()), SheetRows::showsDate);
        return date || number.scale() == 3 ? text(number, date ? cell.asDate() : null) : cell.getRawValue();
    }

    /** @param shown null unless its format is a date's */
    static String text(BigDecimal number, @Nullable LocalDateTime shown) {
        if (shown != null) {
            LocalDateTime time = shown.plusNanos(500_000_000).withNano(0);
            return number.doubleValue() <= 1
                    ? (number.doubleValue() == 1 ? "24:00" : time.toLocalTime().toString())
                    : time.toString();
        }
        // With an exponent, 1.234 cannot be taken for a thousand and more.
        return number.toPlainString() + (number.scale() == 3 ? "e0" : "");
    }

    static boolean showsDate(String format) {
        return LITERALS.matcher(format).replaceAll("").matches("(?i).*(yy|dd|h:m|d[-/.]m|m[-/.]d).*");
    }

    static BadInputException refusal(InputFile file, Exception cause) {
        return cause instanceof BadInputException known
                ? known
                : BadInputException.in(
                        file.name(),
                        "this workbook or zip archive is damaged, or protected by a password",
                        "Unpack it, or save it again as .xlsx or CSV");
    }
}
