package dev.morrow.method;

import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One member of an ensemble, which knows the days of its history that it did not train on. */
public interface EnsembleMember {
    /** Its output for each of the given rows of the columns. */
    double[] predict(double[][] columns, int[] rows);

    int[] heldOutDays();

    /** Raw output on the given rows of the columns, and missing on the others. */
    default double[] output(double[][] columns, int[] rows) {
        return mean(List.of(this), columns, rows);
    }

    /** The members' mean on the given rows, and missing on the others. */
    static double[] mean(List<? extends EnsembleMember> members, double[][] columns, int[] rows) {
        return mean(members, columns, member -> rows);
    }

    /** The mean, for each of the rows, of the members that did not train on its day. */
    static double[] heldOutMean(
            List<? extends EnsembleMember> members, double[][] columns, int[] rows, Timeline history) {
        return mean(members, columns, member -> Column.rows(rows, Split.intervals(history, member.heldOutDays())::get));
    }

    private static double[] mean(
            List<? extends EnsembleMember> members, double[][] columns, Function<EnsembleMember, int[]> rowsOf) {
        double[] sum = new double[columns[0].length];
        int[] count = new int[sum.length];
        for (EnsembleMember member : members) {
            int[] rows = rowsOf.apply(member);
            double[] outputs = member.predict(columns, rows);
            for (int r = 0; r < rows.length; r++) {
                sum[rows[r]] += outputs[r];
                count[rows[r]]++;
            }
        }
        Arrays.setAll(sum, i -> sum[i] / count[i]);
        return sum;
    }
}
