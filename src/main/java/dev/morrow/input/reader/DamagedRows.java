package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows that a logger tore or a spreadsheet spoilt. A few in a long file are left out and named, and more refuse it. */
final class DamagedRows {
    private static final int MOST_NAMED = 10;
    private static final Pattern ERROR_VALUE = Pattern.compile("#[\\p{L}¡¿/0_ ]+[!?]?|#{3,}|Err:\\d+");

    private final Layout layout;
    private final List<Integer> lines = new ArrayList<>();
    private final int usualWidth;
    private final int timeLength;
    private int count;
    private @Nullable BadInputException first;

    DamagedRows(Layout layout) {
        this.layout = layout;
        double[] widths = Column.of(layout.sample(), List::size);
        usualWidth = layout.rows().mayTear() ? (int) Sample.quantile(widths, 0.1) : 0;
        timeLength = layout.time().text(layout.sample().get(0)).length();
    }

    static boolean isErrorValue(String cell) {
        return ERROR_VALUE.matcher(Cells.tidy(cell)).matches() || cell.indexOf(0) >= 0;
    }

    boolean isShort(List<String> row) {
        return row.size() < usualWidth;
    }

    /** A time that was cut or run into another, unlike one that was mistyped. */
    boolean hasTornTime(List<String> row) {
        String time = layout.time().text(row);
        return isShort(row)
                || time.indexOf(0) >= 0
                || (time.matches(".*\\d.*") && Math.abs(time.length() - timeLength) > 2);
    }

    void add(int line, BadInputException why) {
        first = first == null ? why : first;
        if (count++ < MOST_NAMED) {
            lines.add(line);
        }
    }

    void settle(int soundRows, Consumer<Notice> notes) {
        if (first == null) {
            return;
        }
        if (!layout.forgiving() || count > Math.min(soundRows / 20, MOST_NAMED + soundRows / 100)) {
            throw count == 1
                    ? first
                    : new BadInputException(first.getMessage() + " " + count + " rows are damaged in all.");
        }
        notes.accept(NoticeKind.ROWS_LEFT_OUT.of(
                "damaged",
                (count == 1 ? "a damaged row was left out, on line " : count + " damaged rows were left out, on lines ")
                        + lines.stream().map(String::valueOf).collect(Collectors.joining(", "))
                        + (count > MOST_NAMED ? " and later" : "")));
    }
}
