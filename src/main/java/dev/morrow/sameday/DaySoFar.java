package dev.morrow.sameday;

import dev.morrow.plant.Column;
import java.util.function.UnaryOperator;

/** How a day has gone against its forecast, up to the end of a reading. All power here is a share of kWp. */
final class DaySoFar {
    static final int CORRECTION_FEATURES = 23;
    static final int SPREAD_FEATURES = 7;

    /** Added to a clear sky, so that twilight is no division by zero. */
    private static final double TWILIGHT = 0.05;

    /** The sum of a window's clear sky at which its evidence counts half. */
    private static final double DOUBT = 0.1;

    /** Features that are no errors are far larger than those that are, and would escape the penalty of the regression. */
    private static final double DAMPING = 0.15;

    /** In quarter hours: the last one, an hour, three hours, the whole day, and half an hour. */
    private static final int[] WINDOWS = {1, 4, 12, 100, 2};

    private final Day day;

    /** Per window, the error over a clear sky, and over the forecast. */
    private final double[] indexErrors = new double[WINDOWS.length];

    private final double[] yieldErrors = new double[WINDOWS.length];
    private final double evidence;
    private final double forecastIndex;
    private final double measuredIndex;

    /** How much the error has been jumping from one reading to the next: the sign of broken cloud. */
    private final double variability;

    /** One day in quarter hours. */
    record Day(double[] forecast, double[] clear, double[] readings) {
        static Day of(double[] forecastKw, double[] clearKw, double[] readingsKw, double kwp) {
            UnaryOperator<double[]> perKwp = kw -> Column.map(kw, value -> value / kwp);
            return new Day(perKwp.apply(forecastKw), perKwp.apply(clearKw), perKwp.apply(readingsKw));
        }

        double unit(int quarter) {
            return clear[quarter] + TWILIGHT;
        }

        /** Missing at night. A spike counts for no more than a whole clear sky. */
        double error(int quarter) {
            return clear[quarter] > 0
                    ? Math.max(-2 * unit(quarter), Math.min(unit(quarter), readings[quarter] - forecast[quarter]))
                    : Double.NaN;
        }

        boolean isForecast(int quarter) {
            return quarter < clear.length && clear[quarter] > 0 && !Double.isNaN(forecast[quarter]);
        }
    }

    /** The reading that ends just before the quarter hour {@code seen} must have an error. */
    DaySoFar(Day day, int seen) {
        this.day = day;
        for (int window = 0; window < WINDOWS.length; window++) {
            double error = 0, clear = 0, forecast = 0;
            for (int i = Math.max(0, seen - WINDOWS[window]); i < seen; i++) {
                if (!Double.isNaN(day.error(i))) {
                    error += day.error(i);
                    clear += day.unit(i);
                    forecast += day.forecast[i];
                }
            }
            double doubt = DOUBT * Math.sqrt(Math.min(seen, WINDOWS[window]));
            indexErrors[window] = error / (clear + doubt);
            yieldErrors[window] = Math.min(2, error / (forecast + doubt));
        }
        double jumps = 0, clear = 0;
        for (int i = Math.max(1, seen - 8); i < seen; i++) {
            double jump = Math.abs(day.error(i) - day.error(i - 1));
            jumps += Double.isNaN(jump) ? 0 : jump;
            clear += Double.isNaN(jump) ? 0 : day.unit(i);
        }
        variability = Math.sqrt(jumps / (clear + DOUBT));
        evidence = day.clear[seen - 1] / (day.clear[seen - 1] + 2 * DOUBT);
        forecastIndex = day.forecast[seen - 1] / day.unit(seen - 1);
        measuredIndex = forecastIndex + day.error(seen - 1) / day.unit(seen - 1);
    }

    /** Each is an amount by which the forecast of that quarter hour might be moved. */
    double[] correctionFeatures(int quarter) {
        double unit = day.unit(quarter);
        double forecast = day.forecast[quarter];
        double steady = DAMPING * evidence;
        double last = unit * indexErrors[0];
        return new double[] {
            last,
            unit * indexErrors[1],
            unit * indexErrors[2],
            unit * indexErrors[3],
            forecast * yieldErrors[0],
            forecast * yieldErrors[1],
            forecast * yieldErrors[3],
            steady * (unit * forecastIndex - forecast),
            last * evidence,
            last * variability,
            last * forecastIndex,
            last * Math.abs(indexErrors[0]),
            Math.abs(last),
            DAMPING * unit * variability,
            DAMPING * forecast * variability,
            steady * forecast,
            unit * indexErrors[4],
            last * unit,
            // Half-cloudy skies last less well than clear or overcast ones, which takes terms of the second order.
            steady * unit,
            steady * unit * measuredIndex * measuredIndex,
            steady * forecast * measuredIndex,
            steady * forecast * forecast / unit,
            last * Math.abs(forecast / unit - forecastIndex)
        };
    }

    /** What the size of the remaining error depends on, given the corrected forecast. */
    double[] spreadFeatures(int quarter, double corrected) {
        double unit = day.unit(quarter);
        double index = Math.min(1.2, corrected / unit);
        return new double[] {
            unit,
            unit * Math.sqrt(index),
            unit * index,
            unit * index * index,
            unit * variability,
            unit * index * variability,
            unit * Math.abs(indexErrors[1])
        };
    }
}
