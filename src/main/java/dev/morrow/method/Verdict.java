package dev.morrow.method;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How a trial fared against the mask.
 *
 * @param excess per check, how far it strayed as a multiple of what is allowed; up to 1 passes
 * @param sampleKw its raw output on one of the days checked, to be drawn against {@code maskKw}
 */
public record Verdict(double[] excess, float[] sampleKw, float[] maskKw) {
    /** For a method without a mask. */
    public static final Verdict PASS = new Verdict(new double[] {0}, new float[0], new float[0]);

    public double worst() {
        return Arrays.stream(excess).max().orElse(0);
    }

    /** How many trials pass the check that the fewest pass. */
    public static int accepted(List<Verdict> verdicts) {
        int checks = verdicts.isEmpty() ? 0 : verdicts.get(0).excess.length;
        IntUnaryOperator passing = check -> Column.count(verdicts.size(), i -> verdicts.get(i).excess[check] <= 1);
        return IntStream.range(0, checks).map(passing).min().orElse(0);
    }
}
