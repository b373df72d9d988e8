package dev.morrow.input.reader;

import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives rows that have only a time of day the date from above the table, or from the file's name. */
final class UndatedRows {
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_.]?(0[1-9]|1[0-2])[-_.]?([0-3]\\d)(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<!\\d)(\\d\\d?)([-_./])(\\d\\d?)[-_./]((?:19|20)\\d\\d)(?!\\d)");

    private UndatedRows() {}

    static Optional<Rows> of(InputFile file, Rows rows, List<List<String>> head, Consumer<Notice> notes) {
        List<List<String>> above =
                head.stream().takeWhile(row -> !isUndated(row)).toList();
        // A title may well give the day of the export, so the name comes first.
        Optional<String> named = onlyDate(file.name().replaceFirst(".*[/\\\\]", ""));
        Optional<String> date = named.or(() -> onlyDate(above.toString()));
        if (above.size() == head.size() || date.isEmpty()) {
            return Optional.empty();
        }
        notes.accept(NoticeKind.INPUT_DOUBTFUL.of(
                "dates",
                "its rows have no date, so " + date.get() + " was taken from "
                        + (named.isPresent() ? "its name" : "its title")));
        return Optional.of(new ChangedRows(rows, sink -> (line, row) -> {
            List<String> dated = new ArrayList<>(row);
            if (isUndated(row)) {
                dated.set(0, date.get() + " " + Cells.tidy(row.get(0)));
            }
            return sink.take(line, dated);
        }));
    }

    static boolean isUndated(List<String> row) {
        return row.size() > 1 && TimeCells.CLOCK.matcher(Cells.tidy(row.get(0))).matches();
    }

    private static Optional<String> onlyDate(String text) {
        Stream<String> yearFirst = YEAR_FIRST
                .matcher(text)
                .results()
                .map(date -> date.group(1) + "-" + date.group(2) + "-" + date.group(3));
        Stream<String> yearLast =
                YEAR_LAST.matcher(text).results().map(date -> date.group().replace('_', '-'));
        List<String> dates = Stream.concat(yearFirst, yearLast).distinct().toList();
        return dates.size() == 1 ? Optional.of(dates.get(0)) : Optional.empty();
    }
}
