package dev.morrow.report;

import dev.morrow.method.Explanation;
import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.plant.Column;
import dev.morrow.report.Chart.Line;
import dev.morrow.stats.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
            case "trials" -> Stream.of(trials(), table);
            case "threshold" -> Stream.concat(threshold(), Stream.of(table));
            case "scaling" -> Stream.concat(scaling(), Stream.of(table));
            case "history" -> Stream.of(history(), table);
            case "inputs" -> Stream.of(inputs(), table);
            case "effects" -> Stream.of(effects(), table);
            case "dendrogram" -> Stream.of(dendrogram());
            case "ellipse" -> Stream.of(ellipse());
            default -> Stream.of(table);
        };
    }

    /** A chart across the page, whose axis need not reach zero. */
    private static Section wide(Chart chart, String caption) {
        return chart.tightened().captioned(caption).widened();
    }

    private Section trials() {
        Line spread = Line.band("Independent ensembles", "sun", column(1), column(2));
        Line mean = Line.of("Mean", "line", "sun", column(0));
        return wide(
                Chart.overNumbers("Error by trials", labelNumbers(), "trials", "EMAE, %", spread, mean),
                "Each further trial gains less.");
    }

    private Stream<Section> threshold() {
        Line accepted = Line.of("Accepted", "bars", "good", column(0));
        Line discarded = Line.of("Discarded", "bars", "bad", column(1));
        Chart counts = byLabel("Accepted and discarded", "Wh per kWp", "trials a day", accepted, discarded);
        Chart error = byLabel("Error by threshold", "Wh per kWp", NMAE, Line.of("Ensemble", "dots", "sun", column(3)));
        return Stream.of(
                counts.captioned("By the mask's threshold."),
                error.tightened().captioned("The last lets every trial pass."));
    }

    private Stream<Section> scaling() {
        Chart error = byLabel("Error by scaling", "", NMAE, trialAndEnsemble("bars"));
        Chart work = byLabel("Work by scaling", "", "iterations", Line.of("Per trial", "bars", "sky", column(2)));
        return Stream.of(error.captioned("Ap1 to Ap4."), work.captioned("Until early stopping."));
    }

    private Line[] trialAndEnsemble(String style) {
        return new Line[] {Line.of("One trial", style, "soft", column(0)), Line.of("Ensemble", style, "sun", column(1))
        };
    }

    private Section history() {
        Line[] lines = new Line[grid.columns().size() - 1];
        Arrays.setAll(
                lines,
                i -> Line.of(grid.columns().get(i + 1).replace("_nmae_pct", ""), "line", Chart.tone(i), column(i)));
        return wide(
                Chart.overNumbers("Error by history", labelNumbers(), "days", NMAE, lines),
                "Trained on the latest days before each test.");
    }

    private Section inputs() {
        List<String> rows = Column.list(grid.rows().size(), row -> Integer.toString(row + 1));
        return wide(Chart.overLabels("Error by inputs", rows, "row of the table", NMAE, trialAndEnsemble("dots")), "");
    }

    private Section size() {
        Line[] lines = {
            marked("best", "best", "sun"), marked("compatible", "compatible", "good"), marked("", "worse", "soft")
        };
        return wide(
                byLabel("Error by size", "hidden units", NMAE, lines),
                "With 95 % intervals. A size is compatible if its interval overlaps the best one's.");
    }

    private Line marked(String mark, String name, String tone) {
        IntFunction<double[]> of =
                index -> Column.of(grid.rows(), row -> row.mark().equals(mark) ? row.values()[index] : Double.NaN);
        return Line.of(name, "whisker", tone, of.apply(1)).between(of.apply(2), of.apply(3));
    }

    /** A stroke per factor, from its first level to its second. */
    private Section effects() {
        Line[] strokes = new Line[grid.rows().size()];
        for (int factor = 0; factor < strokes.length; factor++) {
            Row row = grid.rows().get(factor);
            boolean chance = row.mark().isEmpty();
            double[] levels = Arrays.copyOf(row.values(), 2);
            Line stroke = Line.of(chance ? "p ≥ 0.05" : "p < 0.05", "line", chance ? "soft" : "sun", levels);
            strokes[factor] = stroke.at(new double[] {factor - 0.35, factor + 0.35});
        }
        List<String> letters =
                grid.rows().stream().map(row -> row.label().substring(0, 1)).toList();
        return wide(
                Chart.overLabels("Main effects", letters, "factor", "MAPE, %", strokes),
                "Of the last model. The steeper, the more a factor matters.");
    }

    private Section dendrogram() {
        List<String> leaves = new ArrayList<>();
        List<Line> brackets = new ArrayList<>();
        place(2 * grid.rows().size() + 1, leaves, brackets);
        Chart chart = Chart.overLabels("Dendrogram", leaves, "run", "distance", brackets.toArray(Line[]::new));
        return chart.captioned("Ward's clusters of the 32 runs, by their daily errors.")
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
        double[] x = column(0);
        double[] ends = {Sample.min(x, 0, x.length), Sample.max(x, 0, x.length)};
        String unit = grid.columns().get(2).startsWith("sunshine") ? "sunshine, kWh/m²" : "day before, kWh";
        Line outline = points("outline", "95 % of days", "dash", "soft");
        Line measured = points("measured", "Measured", "dots", "sky");
        Line forecast = points("forecast", "Forecast", "dots", "sun");
        Chart chart = Chart.overNumbers("Confidence ellipse", ends, "kWh", unit, outline, measured, forecast);
        return chart.tightened().captioned("With the mixture's forecasts of the last week it was chosen on.");
    }

    private Line points(String label, String name, String style, String tone) {
        List<Row> rows =
                grid.rows().stream().filter(row -> row.label().equals(label)).toList();
        return Line.of(name, style, tone, Column.of(rows, row -> row.values()[1]))
                .at(Column.of(rows, row -> row.values()[0]));
    }

    private Chart byLabel(String title, String xUnit, String unit, Line... lines) {
        return Chart.overLabels(title, grid.rows().stream().map(Row::label).toList(), xUnit, unit, lines);
    }

    private double[] column(int index) {
        return Column.of(grid.rows(), row -> row.values()[index]);
    }

    private double[] labelNumbers() {
        return Column.of(grid.rows(), row -> Double.parseDouble(row.label()));
    }
}
