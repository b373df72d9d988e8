package dev.morrow.neural;

/**
 * What training minimises, in scaled units: the weighted sum of each row's cost, plus decay times the squared weights.
 *
 * @param knee error beyond which the cost grows linearly (pseudo-Huber); infinite for least squares
 */
public record Loss(double knee, double decay) {
    public static final Loss SQUARED = new Loss(Double.POSITIVE_INFINITY, 0);

    double cost(double error) {
        return 2 * error * error / (1 + stretch(error));
    }

    /** The weight that makes a least-squares step follow this cost's gradient at the given error. */
    double weight(double error) {
        return 1 / stretch(error);
    }

    private double stretch(double error) {
        return knee == Double.POSITIVE_INFINITY ? 1 : Math.sqrt(1 + error * error / (knee * knee));
    }

    double penalty(float[] weights) {
        double sum = 0;
        for (float weight : weights) {
            sum += weight * weight;
        }
        return decay * sum;
    }
}
