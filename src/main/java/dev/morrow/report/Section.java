package dev.morrow.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One card of a report.
 *
 * @param folded a table for specialists, which is shown on request
 */
record Section(
        String title,
        String caption,
        boolean wide,
        @Nullable Chart chart,
        @Nullable Table table,
        List<String> notes,
        String code,
        @Nullable Table folded) {

    static Section of(String title, String caption, Table table) {
        return new Section(title, caption, false, null, table, List.of(), "", null);
    }

    static Section of(String title, List<String> notes, String code) {
        return new Section(title, "", true, null, null, notes, code, null);
    }

    Section widened() {
        return new Section(title, caption, true, chart, table, notes, code, folded);
    }

    Section folding(@Nullable Table more) {
        return new Section(title, caption, wide, chart, table, notes, code, more);
    }
}
