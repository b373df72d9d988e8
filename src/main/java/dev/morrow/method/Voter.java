package dev.morrow.method;

import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One member of an ensemble, which knows the days of its history that it did not train on. */
public interface Voter {
    /** Its output for each of the given rows of the columns. */
    double[] vote(double[][] columns, int[] rows);

    int[] heldOutDays();

    /** The voters' mean on the given rows, and missing on the others. */
    static double[] mean(List<? extends Voter> voters, double[][] columns, int[] rows) {
        return mean(voters, columns, voter -> rows);
    }

    /** The mean, for each of the rows, of the voters that did not train on its day. */
    static double[] heldOutMean(List<? extends Voter> voters, double[][] columns, int[] rows, Timeline history) {
        return mean(
                voters,
                columns,
                voter -> Arrays.stream(rows)
                        .filter(Split.intervals(history, voter.heldOutDays())::get)
                        .toArray());
    }

    private static double[] mean(List<? extends Voter> voters, double[][] columns, Function<Voter, int[]> rowsOf) {
        double[] sum = new double[columns[0].length];
        int[] count = new int[sum.length];
        for (Voter voter : voters) {
            int[] rows = rowsOf.apply(voter);
            double[] outputs = voter.vote(columns, rows);
            for (int r = 0; r < rows.length; r++) {
                sum[rows[r]] += outputs[r];
                count[rows[r]]++;
            }
        }
        Arrays.setAll(sum, i -> sum[i] / count[i]);
        return sum;
    }
}
