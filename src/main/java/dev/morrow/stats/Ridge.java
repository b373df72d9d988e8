package dev.morrow.stats;

import java.util.function.ToDoubleBiFunction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Least squares with a penalty on the coefficients, summed up row by row. */
public final class Ridge {
    private final double[][] gram;
    private final double[] moments;

    public Ridge(int features) {
        gram = new double[features][features];
        moments = new double[features];
    }

    public void add(double[] features, double target) {
        for (int a = 0; a < features.length; a++) {
            moments[a] += features[a] * target;
            for (int b = 0; b <= a; b++) {
                gram[a][b] += features[a] * features[b];
            }
        }
    }

    /** The penalty must be above 0. With no rows, every coefficient is 0. */
    public double[] solve(double penalty) {
        return solve((a, b) -> gram[a][b], moments, penalty);
    }

    /** From sums that were kept elsewhere, of which the lower triangle is read. */
    public static double[] solve(ToDoubleBiFunction<Integer, Integer> gram, double[] moments, double penalty) {
        double[][] whole = new double[moments.length][moments.length];
        for (int a = 0; a < whole.length; a++) {
            for (int b = 0; b <= a; b++) {
                whole[a][b] = gram.applyAsDouble(a, b) + (a == b ? penalty : 0);
                whole[b][a] = whole[a][b];
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(whole))
                .getSolver()
                .solve(MatrixUtils.createRealVector(moments))
                .toArray();
    }

    public static double predict(double[] coefficients, double[] features) {
        double sum = 0;
        for (int i = 0; i < features.length; i++) {
            sum += coefficients[i] * features[i];
        }
        return sum;
    }
}
