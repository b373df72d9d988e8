package dev.morrow.neural;

import java.util.Arrays;

/**
 * What a network learns from, in the caller's own units.
 *
 * @param inputs a column per input
 * @param weight how much each row counts
 */
public record Examples(double[][] inputs, double[] target, double[] weight) {
    public static Examples of(double[][] inputs, double[] target) {
        double[] weight = new double[target.length];
        Arrays.fill(weight, 1);
        return new Examples(inputs, target, weight);
    }
}
