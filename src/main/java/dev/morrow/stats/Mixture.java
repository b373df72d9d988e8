package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weights of a simplex-centroid design under which some forecasts' errors cancel best. */
public record Mixture(double[] weights, double meanError) {
    /** From each forecast's signed errors on the same days. */
    public static Mixture best(List<double[]> errors) {
        int days = errors.get(0).length;
        Function<double[], Mixture> mixed = weights -> {
            IntToDoubleFunction error =
                    day -> Column.sum(0, weights.length, part -> weights[part] * errors.get(part)[day]);
            return new Mixture(weights, Column.sum(0, days, day -> Math.abs(error.applyAsDouble(day))) / days);
        };
        return Collections.min(
                design(errors.size()).stream().map(mixed).toList(), Comparator.comparingDouble(Mixture::meanError));
    }

    /** Equal shares of every subset, and the points half-way from the centre to each corner. */
    static List<double[]> design(int parts) {
        Stream<double[]> centroids = IntStream.range(1, 1 << parts)
                .mapToObj(subset -> Column.of(parts, part -> (subset >> part & 1) / (double) Integer.bitCount(subset)));
        Stream<double[]> axial = IntStream.range(0, parts)
                .mapToObj(corner -> Column.of(parts, part -> 0.5 / parts + (part == corner ? 0.5 : 0)));
        return Stream.concat(centroids, axial).toList();
    }
}
