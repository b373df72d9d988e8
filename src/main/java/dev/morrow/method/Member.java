package dev.morrow.method;

import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Regressor;
import dev.morrow.plant.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** One network of an ensemble, with the days of its history that it did not train on. */
public record Member(Regressor regressor, int[] heldOutDays) {
    public static Trial<Member> train(Examples examples, Split split, Design design, Random random) {
        Regressor.Fit fit = Regressor.train(examples, split.training(), split.validation(), design, random);
        return new Trial<>(
                new Member(fit.regressor(), split.validationDays()),
                fit.iterations(),
                split.training().length,
                fit.regressor().network().layers());
    }

    /** Raw output on the given rows of the columns, and missing on the others. */
    public double[] output(double[][] columns, int[] rows) {
        return mean(List.of(this), columns, member -> rows);
    }

    public static double[] mean(List<Member> members, double[][] columns, int[] rows) {
        return mean(members, columns, member -> rows);
    }

    /** The mean, for each of the rows, of the members that did not train on its day. */
    public static double[] heldOutMean(List<Member> members, double[][] columns, int[] rows, Timeline history) {
        return mean(
                members,
                columns,
                member -> Arrays.stream(rows)
                        .filter(Split.intervals(history, member.heldOutDays)::get)
                        .toArray());
    }

    private static double[] mean(List<Member> members, double[][] columns, Function<Member, int[]> rowsOf) {
        double[] sum = new double[columns[0].length];
        int[] count = new int[sum.length];
        for (Member member : members) {
            int[] rows = rowsOf.apply(member);
            double[] outputs = member.regressor.predict(columns, rows);
            for (int r = 0; r < rows.length; r++) {
                sum[rows[r]] += outputs[r];
                count[rows[r]]++;
            }
        }
        Arrays.setAll(sum, i -> sum[i] / count[i]);
        return sum;
    }
}
