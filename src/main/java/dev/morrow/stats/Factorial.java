package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;

/** The 2^(11-6) design of Moreira et al. (2021): factors A to E in all combinations, and F to K as their products. */
public final class Factorial {
    public static final int RUNS = 32;
    public static final int FACTORS = 11;

    private static final List<String> GENERATORS =
            List.of("A", "B", "C", "D", "E", "ABC", "BCD", "CDE", "ACD", "ADE", "BDE");

    /** A factor's mean response at each level, and the chance of so large a difference if it had no effect. */
    public record Effect(char factor, double low, double high, double pValue) {}

    private Factorial() {}

    /** Whether the factor is at its second level in that run, counted from 0. */
    public static boolean isHigh(int run, char factor) {
        String bases = GENERATORS.get(factor - 'A');
        return Column.count(bases.length(), i -> (run >> (bases.charAt(i) - 'A') & 1) == 0) % 2 == 0;
    }

    /** By a t-test against what the eleven main effects leave unexplained. */
    public static List<Effect> mainEffects(double[] response) {
        double mean = Sample.mean(response);
        IntFunction<int[]> highRuns = factor -> Column.rows(RUNS, run -> isHigh(run, (char) ('A' + factor)));
        double[] high =
                Column.of(FACTORS, factor -> Column.sum(highRuns.apply(factor), run -> response[run]) * 2 / RUNS);
        ToDoubleFunction<double[]> squares = all -> Column.sum(0, all.length, i -> (all[i] - mean) * (all[i] - mean));
        double unexplained = squares.applyAsDouble(response) - RUNS * squares.applyAsDouble(high);
        int freedom = RUNS - FACTORS - 1;
        double error = Math.sqrt(unexplained / freedom / RUNS);
        TDistribution chance = new TDistribution(freedom);
        return Column.list(FACTORS, factor -> {
            double pValue = error > 0 ? 2 * chance.cumulativeProbability(-Math.abs(high[factor] - mean) / error) : 1;
            return new Effect((char) ('A' + factor), 2 * mean - high[factor], high[factor], pValue);
        });
    }
}
