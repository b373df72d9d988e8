package dev.morrow.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One card of a report. */
record Section(
        String title,
        String caption,
        boolean wide,
        @Nullable Chart chart,
        @Nullable Table table,
        List<String> notes,
        String code) {
    static Section of(Chart chart, String caption) {
        return new Section(chart.title(), caption, false, chart, null, List.of(), "");
    }

    static Section of(String title, String caption, Table table) {
        return new Section(title, caption, false, null, table, List.of(), "");
    }

    static Section of(String title, List<String> notes, String code) {
        return new Section(title, "", true, null, null, notes, code);
    }

    Section widened() {
        return new Section(title, caption, true, chart, table, notes, code);
    }
}
