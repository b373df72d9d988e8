package dev.morrow.stats;

import dev.morrow.plant.Column;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weights of a simplex-centroid design under which some forecasts' errors cancel best. */
public record Mixture(double[] weights, double meanError) {
    /** From each forecast's signed errors on the same days. */
    public static Mixture best(List<double[]> errors) {
        return design(errors.size()).stream()
                .map(weights -> new Mixture(
                        weights,
                        IntStream.range(0, errors.get(0).length)
                                .mapToDouble(day -> Math.abs(
                                        Column.sum(0, weights.length, part -> weights[part] * errors.get(part)[day])))
                                .average()
                                .orElseThrow()))
                .min(Comparator.comparingDouble(Mixture::meanError))
                .orElseThrow();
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
