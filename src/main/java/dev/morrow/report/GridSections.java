package dev.morrow.report;

import static java.util.Objects.requireNonNull;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.report.Chart.Line;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The papers' own plots, from the tables of a study or of doe-week. */
record GridSections(Grid grid) {
    private static final String NMAE = "NMAE, % of kWp";

    static List<Section> of(Explanation explanation) {
        return explanation.grids().stream()
                .flatMap(grid -> new GridSections(grid).sections())
                .toList();
    }

    private Stream<Section> sections() {
        Section table =
                Section.of("Table: " + grid.name(), "", Findings.table(grid)).widened();
        return switch (grid.name()) {
            case "size" -> Stream.of(size(), table);
            case "trials" ->
                Stream.of(
                        Section.of(
                                        Chart.overNumbers(
                                                        "Error by trials",
                                                        labelNumbers(),
                                                        "trials",
                                                        "EMAE, %",
                                                        List.of(
                                                                Line.band(
                                                                        "Independent ensembles",
                                                                        "sun",
                                                                        column(1),
                                                                        column(2)),
                                                                Line.of("Mean", "line", "sun", column(0))))
                                                .tightened(),
                                        "Each further trial gains less.")
                                .widened(),
                        table);
            case "threshold" ->
                Stream.of(
                        Section.of(
                                byLabel(
                                        "Accepted and discarded",
                                        "Wh per kWp",
                                        "trials a day",
                                        Line.of("Accepted", "bars", "good", column(0)),
                                        Line.of("Discarded", "bars", "bad", column(1))),
                                "By the mask's threshold."),
                        Section.of(
                                byLabel(
                                                "Error by threshold",
                                                "Wh per kWp",
                                                NMAE,
                                                Line.of("Ensemble", "dots", "sun", column(3)))
                                        .tightened(),
                                "The last lets every trial pass."),
                        table);
            case "scaling" ->
                Stream.of(
                        Section.of(
                                byLabel(
                                        "Error by scaling",
                                        "",
                                        NMAE,
                                        Line.of("One trial", "bars", "soft", column(0)),
                                        Line.of("Ensemble", "bars", "sun", column(1))),
                                "Ap1 to Ap4."),
                        Section.of(
                                byLabel(
                                        "Work by scaling",
                                        "",
                                        "iterations",
                                        Line.of("Per trial", "bars", "sky", column(2))),
                                "Until early stopping."),
                        table);
            case "history" ->
                Stream.of(
                        Section.of(
                                        Chart.overNumbers(
                                                        "Error by history",
                                                        labelNumbers(),
                                                        "days",
                                                        NMAE,
                                                        IntStream.range(
                                                                        0,
                                                                        grid.columns()
                                                                                        .size()
                                                                                - 1)
                                                                .mapToObj(method -> Line.of(
                                                                        grid.columns()
                                                                                .get(method + 1)
                                                                                .replace("_nmae_pct", ""),
                                                                        "line",
                                                                        Chart.tone(method),
                                                                        column(method)))
                                                                .toList())
                                                .tightened(),
                                        "Trained on the latest days before each test.")
                                .widened(),
                        table);
            case "inputs" ->
                Stream.of(
                        Section.of(
                                        Chart.overLabels(
                                                        "Error by inputs",
                                                        IntStream.rangeClosed(
                                                                        1,
                                                                        grid.rows()
                                                                                .size())
                                                                .mapToObj(Integer::toString)
                                                                .toList(),
                                                        "row of the table",
                                                        NMAE,
                                                        List.of(
                                                                Line.of("One trial", "dots", "soft", column(0)),
                                                                Line.of("Ensemble", "dots", "sun", column(1))))
                                                .tightened(),
                                        "")
                                .widened(),
                        table);
            case "effects" -> Stream.of(effects().widened(), table);
            case "dendrogram" -> Stream.of(dendrogram());
            case "ellipse" -> Stream.of(ellipse());
            default -> Stream.of(table);
        };
    }

    private Section size() {
        Map<String, String> tones = Map.of("best", "sun", "compatible", "good", "", "soft");
        return Section.of(
                        byLabel(
                                        "Error by size",
                                        "hidden units",
                                        NMAE,
                                        Stream.of("best", "compatible", "")
                                                .map(mark -> {
                                                    IntFunction<double[]> marked = index -> grid.rows().stream()
                                                            .mapToDouble(row ->
                                                                    row.mark().equals(mark)
                                                                            ? row.values()[index]
                                                                            : Double.NaN)
                                                            .toArray();
                                                    return Line.of(
                                                                    mark.isEmpty() ? "worse" : mark,
                                                                    "whisker",
                                                                    requireNonNull(tones.get(mark)),
                                                                    marked.apply(1))
                                                            .between(marked.apply(2), marked.apply(3));
                                                })
                                                .toArray(Line[]::new))
                                .tightened(),
                        "With 95 % intervals. A size is compatible if its interval overlaps the best one's.")
                .widened();
    }

    /** A stroke per factor, from its first level to its second. */
    private Section effects() {
        List<Line> strokes = IntStream.range(0, grid.rows().size())
                .mapToObj(factor -> {
                    Row row = grid.rows().get(factor);
                    return Line.of(
                                    row.mark().isEmpty() ? "p ≥ 0.05" : "p < 0.05",
                                    "line",
                                    row.mark().isEmpty() ? "soft" : "sun",
                                    Arrays.copyOf(row.values(), 2))
                            .at(new double[] {factor - 0.35, factor + 0.35});
                })
                .toList();
        return Section.of(
                Chart.overLabels(
                                "Main effects",
                                grid.rows().stream()
                                        .map(row -> row.label().substring(0, 1))
                                        .toList(),
                                "factor",
                                "MAPE, %",
                                strokes)
                        .tightened(),
                "Of the last model. The steeper, the more a factor matters.");
    }

    private Section dendrogram() {
        List<String> leaves = new ArrayList<>();
        List<Line> brackets = new ArrayList<>();
        place(2 * grid.rows().size() + 1, leaves, brackets);
        return Section.of(
                        Chart.overLabels("Dendrogram", leaves, "run", "distance", brackets),
                        "Ward's clusters of the 32 runs, by their daily errors.")
                .widened();
    }

    /** Lays out a cluster's subtree, and returns where its top is. */
    private double[] place(int cluster, List<String> leaves, List<Line> brackets) {
        int join = cluster - grid.rows().size() - 2;
        if (join < 0) {
            leaves.add(Integer.toString(cluster));
            return new double[] {leaves.size() - 1, 0};
        }
        double[] values = grid.rows().get(join).values();
        double[] left = place((int) values[0], leaves, brackets);
        double[] right = place((int) values[1], leaves, brackets);
        brackets.add(Line.of("", "line", "sky", new double[] {left[1], values[2], values[2], right[1]})
                .at(new double[] {left[0], left[0], right[0], right[0]}));
        return new double[] {(left[0] + right[0]) / 2, values[2]};
    }

    private Section ellipse() {
        BiFunction<String, Integer, double[]> of = (label, index) -> grid.rows().stream()
                .filter(row -> row.label().equals(label))
                .mapToDouble(row -> row.values()[index])
                .toArray();
        double[] x = column(0);
        return Section.of(
                Chart.overNumbers(
                                "Confidence ellipse",
                                new double[] {Sample.min(x, 0, x.length), Sample.max(x, 0, x.length)},
                                "kWh",
                                grid.columns().get(2).startsWith("sunshine") ? "sunshine, kWh/m²" : "day before, kWh",
                                List.of(
                                        Line.of("95 % of days", "dash", "soft", of.apply("outline", 1))
                                                .at(of.apply("outline", 0)),
                                        Line.of("Measured", "dots", "sky", of.apply("measured", 1))
                                                .at(of.apply("measured", 0)),
                                        Line.of("Forecast", "dots", "sun", of.apply("forecast", 1))
                                                .at(of.apply("forecast", 0))))
                        .tightened(),
                "With the mixture's forecasts of the last week it was chosen on.");
    }

    private Chart byLabel(String title, String xUnit, String unit, Line... lines) {
        return Chart.overLabels(title, grid.rows().stream().map(Row::label).toList(), xUnit, unit, List.of(lines));
    }

    private double[] column(int index) {
        return grid.rows().stream().mapToDouble(row -> row.values()[index]).toArray();
    }

    private double[] labelNumbers() {
        return grid.rows().stream()
                .mapToDouble(row -> Double.parseDouble(row.label()))
                .toArray();
    }
}
