package dev.morrow.portfolio;

import java.util.stream.IntStream;

/**
 * Learns how far the plants' errors move together. If they all do, their bands add up; if none do, their squares add up. The
 * correlation in between is the one under which the total's p10 and p90 would have had the lowest pinball loss.
 */
final class SharedError {
    private static final int STEPS = 20;

    /** Sums over the plants, for each hour or day. */
    private final double[] error, below, above, squares;

    private final boolean[] several;

    SharedError(int size) {
        error = new double[size];
        below = new double[size];
        above = new double[size];
        squares = new double[size];
        several = new boolean[size];
    }

    /** @param offset where its first row falls */
    void add(Misses.Rows rows, long offset) {
        for (int row = 0; row < rows.error().length; row++) {
            double width = rows.above()[row] - rows.below()[row];
            if (row + offset >= 0 && row + offset < error.length && width > 0 && !Float.isNaN(rows.error()[row])) {
                int at = (int) (row + offset);
                several[at] = squares[at] > 0;
                error[at] += rows.error()[row];
                below[at] += rows.below()[row];
                above[at] += rows.above()[row];
                squares[at] += width * width;
            }
        }
    }

    boolean knows(int from, int to) {
        return IntStream.range(from, to).anyMatch(at -> several[at]);
    }

    /** From the given rows, and drawn toward 1 as if so many more had shown that. */
    double correlation(int from, int to, int cautiousRows) {
        int[] rows = IntStream.range(from, to).filter(at -> several[at]).toArray();
        double best = 1, least = Double.POSITIVE_INFINITY;
        for (int step = STEPS; step >= 0; step--) {
            double correlation = (double) step / STEPS, loss = 0;
            for (int at : rows) {
                double share = narrowing(correlation, above[at] - below[at], squares[at]);
                loss += pinball(error[at] - share * below[at], 0.1) + pinball(error[at] - share * above[at], 0.9);
            }
            if (loss < least) {
                least = loss;
                best = correlation;
            }
        }
        return (best * rows.length + cautiousRows) / (rows.length + cautiousRows);
    }

    private static double pinball(double miss, double level) {
        return miss * (miss > 0 ? level : level - 1);
    }

    /** The total's width over the sum of the plants' widths, given that sum and the sum of their squares. */
    static double narrowing(double correlation, double widths, double squares) {
        return widths > 0 ? Math.sqrt(correlation + (1 - correlation) * Math.min(1, squares / (widths * widths))) : 1;
    }
}
