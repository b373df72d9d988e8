package dev.morrow.method.doeweek;

import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.stats.Factorial;
import dev.morrow.stats.Mixture;
import dev.morrow.stats.Sample;
import dev.morrow.stats.Tukey;
import dev.morrow.stats.Ward;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The paper's analysis of its 32 runs: main effects, Ward's clusters, Tukey's test, and mixture weights for the best.
 *
 * @param runs counted from 0, each with its weight in the mixture
 * @param distinct how many other clusters Tukey's test finds worse at 5 %
 */
record Selection(List<Factorial.Effect> effects, Ward tree, List<Integer> runs, Mixture mixture, int distinct) {
    private static final int CLUSTERS = 10;

    /** The design has 2^n points. */
    private static final int MOST_MIXED = 10;

    private static final List<String> FACTORS = List.of(
            "hidden layers",
            "epochs",
            "inputs",
            "units per input",
            "learning rate",
            "trainer",
            "activation",
            "unstacked",
            "normalisation",
            "sunshine",
            "days");

    /** From each run's signed errors in percent over whole weeks; a day that was not measured is missing. */
    static Selection of(List<double[]> errors) {
        double[][] byWeekday = errors.stream().map(Selection::byDayAhead).toArray(double[][]::new);
        double[] mape = Column.of(List.of(byWeekday), Sample::mean);
        Ward tree = Ward.of(byWeekday);
        List<List<Integer>> clusters = tree.cut(CLUSTERS);
        List<double[]> groups =
                clusters.stream().map(runs -> Column.of(runs, run -> mape[run])).toList();
        int best = Column.lowest(CLUSTERS, cluster -> Sample.mean(groups.get(cluster)));
        List<Integer> runs = clusters.get(best).stream()
                .sorted(Comparator.comparingDouble(run -> mape[run]))
                .limit(MOST_MIXED)
                .sorted()
                .toList();
        Mixture mixture = Mixture.best(runs.stream()
                .map(run ->
                        Arrays.stream(errors.get(run)).filter(Double::isFinite).toArray())
                .toList());
        return new Selection(
                Factorial.mainEffects(mape), tree, runs, mixture, (int) Arrays.stream(Tukey.against(best, groups))
                        .filter(chance -> chance < 0.05)
                        .count());
    }

    private static double[] byDayAhead(double[] errors) {
        return Column.of(
                Days.WEEK,
                day -> Sample.mean(Column.of(
                        errors.length / Days.WEEK, week -> Math.abs(errors[week * Days.WEEK + day]))));
    }

    List<String> notes() {
        String significant = effects.stream()
                .filter(effect -> effect.pValue() < 0.05)
                .map(Selection::name)
                .collect(Collectors.joining(", "));
        return List.of(
                "factors that matter (p < 0.05): " + (significant.isEmpty() ? "none" : significant),
                "chose runs "
                        + IntStream.range(0, runs.size())
                                .mapToObj(i -> (runs.get(i) + 1) + " (" + Decimals.fixed(mixture.weights()[i], 3) + ")")
                                .collect(Collectors.joining(", "))
                        + ", with a MAPE of " + Decimals.fixed(mixture.meanError(), 1)
                        + " % on the weeks before; by Tukey's test, " + distinct + " of the other " + (CLUSTERS - 1)
                        + " clusters are worse");
    }

    List<Grid> grids() {
        List<Row> factors = effects.stream()
                .map(effect -> Row.of(name(effect), effect.low(), effect.high(), effect.pValue())
                        .marked(effect.pValue() < 0.05 ? "significant" : ""))
                .toList();
        List<Row> joins = Column.list(tree.joins().size(), step -> {
            Ward.Join join = tree.joins().get(step);
            return Row.of(tree.size() + step + 1, join.left() + 1, join.right() + 1, join.height());
        });
        List<Row> weights = Column.list(runs.size(), i -> Row.of(runs.get(i) + 1, mixture.weights()[i]));
        return List.of(
                new Grid("effects", List.of("factor", "mape_low_pct", "mape_high_pct", "p_value"), factors),
                new Grid("dendrogram", List.of("cluster", "left", "right", "height"), joins),
                new Grid("mixture", List.of("run", "weight"), weights));
    }

    private static String name(Factorial.Effect effect) {
        return effect.factor() + " " + FACTORS.get(effect.factor() - 'A');
    }
}
