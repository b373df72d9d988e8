package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Tukey's test of which groups' means differ, in Kramer's form for groups of unequal size. */
public final class Tukey {
    private Tukey() {}

    /** For each group, the chance that its mean would lie so far from the given group's if all were alike. */
    public static double[] against(int group, List<double[]> groups) {
        int freedom = groups.stream().mapToInt(values -> values.length - 1).sum();
        double variance = groups.stream()
                        .filter(values -> values.length > 1)
                        .mapToDouble(values -> Math.pow(Sample.deviation(values), 2) * (values.length - 1))
                        .sum()
                / freedom;
        double[] own = groups.get(group);
        return Column.of(groups, other -> {
            double range = Math.abs(Sample.mean(own) - Sample.mean(other))
                    / Math.sqrt(variance / 2 * (1.0 / own.length + 1.0 / other.length));
            return range > 0 ? Math.max(0, 1 - studentizedRange(range, groups.size(), freedom)) : 1;
        });
    }

    /** Its cumulative distribution, which Hipparchus lacks: that of the range of normals, over that of a deviation. */
    static double studentizedRange(double range, int groups, int freedom) {
        NormalDistribution normal = new NormalDistribution();
        ChiSquaredDistribution squares = new ChiSquaredDistribution(freedom);
        GaussIntegratorFactory rules = new GaussIntegratorFactory();
        GaussIntegrator overLowest = rules.legendre(64, -8, 8);
        double reach = 7 / Math.sqrt(freedom);
        DoubleUnaryOperator within = width -> overLowest.integrate(lowest -> {
            double inside = normal.cumulativeProbability(lowest + width) - normal.cumulativeProbability(lowest);
            return groups * normal.density(lowest) * Math.pow(inside, groups - 1.0);
        });
        return rules.legendre(48, Math.max(0, 1 - reach), 1 + reach)
                .integrate(s -> 2 * freedom * s * squares.density(freedom * s * s) * within.applyAsDouble(range * s));
    }
}
