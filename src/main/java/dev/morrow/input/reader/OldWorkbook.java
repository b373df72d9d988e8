package dev.morrow.input.reader;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Column;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of a binary .xls workbook, which has at most 65,536 rows and is read whole. Apache POI serves this alone, and adds 6 MB
 * to the JVM's zip and 7 % to the native image's methods.
 */
final class OldWorkbook {
    private OldWorkbook() {}

    static List<Rows> of(InputFile file) {
        try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(Bytes.whole(file)), false)) {
            return IntStream.range(0, book.getNumberOfSheets())
                    .filter(sheet -> !book.isSheetHidden(sheet))
                    .mapToObj(sheet -> rows(book.getSheetAt(sheet)))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw SheetRows.refusal(file, e);
        }
    }

    private static Rows rows(Sheet sheet) {
        Map<Integer, List<String>> rows = new TreeMap<>();
        int width = 0;
        for (Row row : sheet) {
            width = Math.max(width, row.getLastCellNum());
            rows.put(row.getRowNum() + 1, Column.list(width, column -> text(row.getCell(column))));
        }
        return sink -> {
            boolean unused = rows.entrySet().stream().allMatch(row -> sink.take(row.getKey(), row.getValue()));
        };
    }

    private static String text(@Nullable Cell cell) {
        CellType type = cell == null
                ? CellType.BLANK
                : cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
        return switch (type) {
            case STRING -> requireNonNull(cell).getStringCellValue();
            case NUMERIC ->
                SheetRows.text(
                        BigDecimal.valueOf(requireNonNull(cell).getNumericCellValue())
                                .stripTrailingZeros(),
                        SheetRows.showsDate(String.valueOf(cell.getCellStyle().getDataFormatString()))
                                ? cell.getLocalDateTimeCellValue()
                                : null);
            case BOOLEAN -> String.valueOf(requireNonNull(cell).getBooleanCellValue());
            case ERROR -> "#VALUE!";
            default -> "";
        };
    }
}
