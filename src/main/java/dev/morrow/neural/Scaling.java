package dev.morrow.neural;

/** The four ways of scaling inputs and target in Nespoli et al. (2022), Ap1 to Ap4. */
public enum Scaling {
    NONE,
    /** The range becomes ±1. */
    MINMAX,
    /** The variance becomes 1, to which the paper's equations 17 and 18 reduce. */
    ADAPTIVE,
    /** Half of adaptive, to stay where tanh responds. */
    ENHANCED;

    /** Fits on the given rows alone. */
    Scale fit(double[] column, int[] rows) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (int row : rows) {
            double value = column[row];
            if (!Double.isNaN(value)) {
                low = value < low ? value : low;
                high = value > high ? value : high;
                mean += value;
                count++;
            }
        }
        if (count == 0) {
            return new Scale(0, 0, 0);
        }
        mean /= count;
        if (low == high) {
            return new Scale(low, 0, low);
        }
        for (int row : rows) {
            double gap = column[row] - mean;
            squares += Double.isNaN(gap) ? 0 : gap * gap;
        }
        double deviation = Math.sqrt(squares / count);
        double middle = (low + high) / 2;
        return switch (this) {
            case NONE -> new Scale(0, 1, mean);
            case MINMAX -> new Scale(middle, (high - low) / 2, mean);
            case ADAPTIVE -> new Scale(middle, deviation, mean);
            case ENHANCED -> new Scale(middle, 2 * deviation, mean);
        };
    }
}
