package dev.morrow.method.doeweek;

import dev.morrow.method.Explanation.Grid;
import dev.morrow.method.Explanation.Row;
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
        double[] mape = Arrays.stream(byWeekday).mapToDouble(Sample::mean).toArray();
        Ward tree = Ward.of(byWeekday);
        List<List<Integer>> clusters = tree.cut(CLUSTERS);
        List<double[]> groups = clusters.stream()
                .map(runs -> runs.stream().mapToDouble(run -> mape[run]).toArray())
                .toList();
        int best = IntStream.range(0, CLUSTERS)
                .boxed()
                .min(Comparator.comparingDouble(cluster -> Sample.mean(groups.get(cluster))))
                .orElseThrow();
        List<Integer> runs = clusters.get(best).stream()
                .sorted(Comparator.comparingDouble(run -> mape[run]))
                .limit(MOST_MIXED)
                .sorted()
                .toList();
        Mixture mixture = Mixture.best(runs.stream()
                .map(run -> Arrays.stream(errors.get(run))
                        .filter(error -> !Double.isNaN(error))
                        .toArray())
                .toList());
        return new Selection(
                Factorial.mainEffects(mape), tree, runs, mixture, (int) Arrays.stream(Tukey.against(best, groups))
                        .filter(chance -> chance < 0.05)
                        .count());
    }

    private static double[] byDayAhead(double[] errors) {
        return IntStream.range(0, Days.WEEK)
                .mapToDouble(day -> Sample.mean(IntStream.range(0, errors.length / Days.WEEK)
                        .mapToDouble(week -> Math.abs(errors[week * Days.WEEK + day]))
                        .toArray()))
                .toArray();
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
        return List.of(
                new Grid(
                        "effects",
                        List.of("factor", "mape_low_pct", "mape_high_pct", "p_value"),
                        effects.stream()
                                .map(effect -> Row.of(name(effect), effect.low(), effect.high(), effect.pValue())
                                        .marked(effect.pValue() < 0.05 ? "significant" : ""))
                                .toList()),
                new Grid(
                        "dendrogram",
                        List.of("cluster", "left", "right", "height"),
                        IntStream.range(0, tree.joins().size())
                                .mapToObj(step -> Row.of(
                                        tree.size() + step + 1,
                                        tree.joins().get(step).left() + 1,
                                        tree.joins().get(step).right() + 1,
                                        tree.joins().get(step).height()))
                                .toList()),
                new Grid(
                        "mixture",
                        List.of("run", "weight"),
                        IntStream.range(0, runs.size())
                                .mapToObj(i -> Row.of(runs.get(i) + 1, mixture.weights()[i]))
                                .toList()));
    }

    private static String name(Factorial.Effect effect) {
        return effect.factor() + " " + FACTORS.get(effect.factor() - 'A');
    }
}
