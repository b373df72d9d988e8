package dev.morrow.report;

import dev.morrow.method.Explanation;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A study's or a model's explanation, as text and as JSON. */
public record Findings(
        String plant,
        String study,
        List<String> notes,
        Map<String, List<Map<String, @Nullable Object>>> tables,
        String recommendation) {
    public static Findings of(String plant, String study, Explanation explanation) {
        Map<String, List<Map<String, @Nullable Object>>> tables = new LinkedHashMap<>();
        for (Explanation.Grid grid : explanation.grids()) {
            tables.put(
                    grid.name(),
                    grid.rows().stream().map(row -> fields(grid, row)).toList());
        }
        return new Findings(plant, study, explanation.notes(), tables, explanation.yaml());
    }

    private static Map<String, @Nullable Object> fields(Explanation.Grid grid, Explanation.Row row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put(grid.columns().get(0), row.label());
        for (int column = 0; column < row.values().length; column++) {
            fields.put(grid.columns().get(column + 1), Decimals.number(row.values()[column]));
        }
        fields.put("mark", row.mark());
        return fields;
    }

    public static Table table(Explanation.Grid grid) {
        int[] places = IntStream.range(0, grid.columns().size() - 1)
                .map(column -> grid.rows().stream().allMatch(row -> row.values()[column] % 1 == 0) ? 0 : 3)
                .toArray();
        Table table = new Table(grid.columns(), "mark");
        for (Explanation.Row row : grid.rows()) {
            table.add(
                    row.label(),
                    Column.list(places.length, i -> Decimals.fixed(row.values()[i], places[i])),
                    row.mark());
        }
        return table;
    }

    public static String text(Explanation explanation) {
        return explanation.grids().stream()
                        .map(grid -> table(grid).text() + "\n")
                        .collect(Collectors.joining())
                + explanation.notes().stream().map(note -> "- " + note + "\n").collect(Collectors.joining())
                + "\nFor plant.yaml:\n\n" + explanation.yaml();
    }
}
