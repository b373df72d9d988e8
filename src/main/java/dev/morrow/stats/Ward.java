package dev.morrow.stats;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ward's hierarchical clustering on Euclidean distances between standardised rows. */
public record Ward(int size, List<Join> joins) {
    /** Rows are numbered from 0, and each join takes the next number after them. */
    public record Join(int left, int right, double height) {}

    /**
     * Minitab, which the paper used, applies the Lance-Williams update to plain distances, not squared ones, and so does
     * this.
     */
    public static Ward of(double[][] rows) {
        int size = rows.length;
        double[][] distance = distances(rows);
        int[] count = IntStream.range(0, 2 * size)
                .map(cluster -> cluster < size ? 1 : 0)
                .toArray();
        List<Join> joins = new ArrayList<>();
        for (int made = size; made < 2 * size - 1; made++) {
            Join join = nearest(distance, count);
            int a = join.left, b = join.right;
            for (int other = 0; other < made; other++) {
                distance[other][made] = ((count[a] + count[other]) * distance[other][a]
                                + (count[b] + count[other]) * distance[other][b]
                                - count[other] * join.height)
                        / (count[a] + count[b] + count[other]);
                distance[made][other] = distance[other][made];
            }
            count[made] = count[a] + count[b];
            count[a] = 0;
            count[b] = 0;
            joins.add(join);
        }
        return new Ward(size, joins);
    }

    private static double[][] distances(double[][] rows) {
        double[][] distance = new double[2 * rows.length][2 * rows.length];
        double[] deviation =
                Column.of(rows[0].length, column -> Sample.deviation(Column.of(List.of(rows), row -> row[column])));
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b < rows.length; b++) {
                double squares = 0;
                for (int column = 0; column < deviation.length; column++) {
                    squares += deviation[column] > 0
                            ? Math.pow((rows[a][column] - rows[b][column]) / deviation[column], 2)
                            : 0;
                }
                distance[a][b] = Math.sqrt(squares);
            }
        }
        return distance;
    }

    private static Join nearest(double[][] distance, int[] count) {
        Join nearest = new Join(0, 0, Double.POSITIVE_INFINITY);
        for (int a = 0; a < count.length; a++) {
            for (int b = a + 1; b < count.length; b++) {
                nearest = count[a] > 0 && count[b] > 0 && distance[a][b] < nearest.height
                        ? new Join(a, b, distance[a][b])
                        : nearest;
            }
        }
        return nearest;
    }

    /** The rows of each cluster, when the tree is cut into so many. */
    public List<List<Integer>> cut(int clusters) {
        Map<Integer, List<Integer>> open = new TreeMap<>();
        IntStream.range(0, size).forEach(row -> open.put(row, List.of(row)));
        for (int step = 0; step < size - clusters; step++) {
            Join join = joins.get(step);
            open.put(
                    size + step,
                    Stream.of(join.left, join.right)
                            .flatMap(part -> requireNonNull(open.remove(part)).stream())
                            .sorted()
                            .toList());
        }
        return List.copyOf(open.values());
    }
}
