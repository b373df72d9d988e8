package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Unfolds a table with a column for each day, and a row for each site or time of day, into one with a row for each value. */
final class DayPerColumn {
    private static final int LEAST_DAYS = 3;

    private DayPerColumn() {}

    static Optional<Rows> of(Rows rows, List<List<String>> head) {
        int top = Column.first(
                0,
                head.size(),
                row -> head.get(row).stream()
                                .anyMatch(cell ->
                                        !NumberColumn.isNumber(cell) && Stamp.parse(cell, false) != Stamp.INVALID)
                        && head.get(row).size() > LEAST_DAYS);
        if (top + 1 >= head.size()) {
            return Optional.empty();
        }
        List<String> header = head.get(top).stream().map(Cells::tidy).toList(), first = head.get(top + 1);
        int[] days = Column.rows(
                header.size(),
                column -> DayPerRow.isDate(header.get(column)) && !DayPerRow.isDate(Cells.at(first, column)));
        if (days.length < LEAST_DAYS) {
            return Optional.empty();
        }
        boolean clocks = UndatedRows.isUndated(first);
        // Of a site's own cells only its names are kept. A rating in W says nothing of the days' unit.
        int[] names = Column.rows(
                days[0],
                column -> !NumberColumn.isNumber(Cells.tidy(Cells.at(first, column)))
                        && !DayPerRow.isDate(Cells.at(first, column))
                        && !(clocks && column == 0));
        String unit = head.subList(0, top + 1).stream()
                .flatMap(List::stream)
                .flatMap(cell -> Heading.of(0, List.of(cell)).unit().stream())
                .filter(found -> clocks || found.energy)
                .findFirst()
                .map(found -> " (" + found + ")")
                .orElse("");
        return Optional.of(new ChangedRows(rows, sink -> {
            int[] seen = {0};
            return (line, row) -> seen[0]++ <= top
                    ? seen[0] <= top || sink.take(line, DayPerRow.cells("time", "value" + unit, names, header))
                    : Words.TOTAL.occursIn(Cells.at(row, 0))
                            || Cells.isBlank(row)
                            || Arrays.stream(days)
                                    .allMatch(day -> sink.take(
                                            line,
                                            DayPerRow.cells(
                                                    header.get(day).replaceFirst("[T ]0?0:00(:00)?$", "")
                                                            + (clocks ? " " + Cells.tidy(row.get(0)) : ""),
                                                    Cells.at(row, day),
                                                    names,
                                                    row)));
        }));
    }
}
