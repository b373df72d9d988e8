package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
        return GENERATORS
                                .get(factor - 'A')
                                .chars()
                                .filter(base -> (run >> (base - 'A') & 1) == 0)
                                .count()
                        % 2
                == 0;
    }

    /** By a t-test against what the eleven main effects leave unexplained. */
    public static List<Effect> mainEffects(double[] response) {
        double mean = Sample.mean(response);
        double[] high = Column.of(
                FACTORS,
                factor -> IntStream.range(0, RUNS)
                                .filter(run -> isHigh(run, (char) ('A' + factor)))
                                .mapToDouble(run -> response[run])
                                .sum()
                        * 2
                        / RUNS);
        double unexplained = Arrays.stream(response)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                - RUNS
                        * Arrays.stream(high)
                                .map(level -> (level - mean) * (level - mean))
                                .sum();
        int freedom = RUNS - FACTORS - 1;
        double error = Math.sqrt(unexplained / freedom / RUNS);
        return Column.list(
                FACTORS,
                factor -> new Effect(
                        (char) ('A' + factor),
                        2 * mean - high[factor],
                        high[factor],
                        error > 0
                                ? 2
                                        * new TDistribution(freedom)
                                                .cumulativeProbability(-Math.abs(high[factor] - mean) / error)
                                : 1));
    }
}
