package dev.morrow.input.reader;

import dev.morrow.plant.Spelling;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The text of a cell. */
final class Cells {
    private static final Set<String> MISSING = Set.copyOf(
            Spelling.words("nan null none nil n/a n.a. na #n/a #nv - -- --- – — unavailable unknown undefined"));

    private Cells() {}

    /** Empty beyond the row's end. */
    static String at(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** Without what spreadsheets and web pages wrap around a value or swap into it. */
    static String tidy(String cell) {
        boolean plain = cell.chars().allMatch(c -> c < 128);
        String normal = plain ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC);
        String text = (plain ? cell : normal.replace('−', '-').replace("\uFEFF", "")).strip();
        if (text.startsWith("=\"") || text.startsWith("'")) {
            text = text.substring(1);
        }
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }

    static boolean isMissing(String tidied) {
        return tidied.isEmpty() || MISSING.contains(tidied.toLowerCase(Locale.ROOT));
    }

    static boolean isBlank(List<String> row) {
        return row.stream().allMatch(String::isBlank);
    }
}
