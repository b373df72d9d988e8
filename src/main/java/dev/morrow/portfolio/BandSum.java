package dev.morrow.portfolio;

import dev.morrow.plant.Column;
import dev.morrow.plant.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Plants' bands added up, as distances from their forecasts, for each of some intervals or days. */
final class BandSum {
    private final double[][] deviations;
    private final double[] widths;
    private final double[] squares;
    private final double[] most;

    BandSum(int size) {
        deviations = new double[Contribution.LEVELS.length][size];
        widths = new double[size];
        squares = new double[size];
        most = new double[size];
    }

    void add(int row, DoubleUnaryOperator deviationAtLevel, double limit) {
        most[row] += limit;
        for (int level = 0; level < deviations.length; level++) {
            deviations[level][row] += deviationAtLevel.applyAsDouble(Contribution.LEVELS[level]);
        }
        double width = deviationAtLevel.applyAsDouble(90) - deviationAtLevel.applyAsDouble(10);
        widths[row] += width;
        squares[row] += width * width;
    }

    /** Sets one row of a band from the mean of so many rows here, narrowed for the errors that cancel. */
    void fill(Quantiles band, int row, int rowsHere, double forecast, double correlation, double widening) {
        int from = row * rowsHere, to = from + rowsHere;
        double meanSquare = Column.sum(from, to, at -> widths[at] * widths[at]);
        double sumOfSquares = Arrays.stream(squares, from, to).sum();
        double factor = widening * SharedError.narrowing(correlation, Math.sqrt(meanSquare), sumOfSquares);
        double[] byLevel = Column.of(
                List.of(deviations), level -> Arrays.stream(level, from, to).sum());
        Quantiles known =
                Quantiles.ofRow(Contribution.LEVELS, Column.map(byLevel, sum -> forecast + factor * sum / rowsHere));
        band.set(
                row,
                Column.map(band.levels(), level -> known.at(0, level)),
                Arrays.stream(most, from, to).sum() / rowsHere);
    }
}
