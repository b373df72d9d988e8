package dev.morrow.method;

import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Regressor;
import java.util.Random;

/** One network of an ensemble. */
public record Member(Regressor regressor, int[] heldOutDays) implements EnsembleMember {
    public static Trial<Member> train(Examples examples, Split split, Design design, Random random) {
        Regressor.Fit fit = Regressor.train(examples, split.training(), split.validation(), design, random);
        return Trial.of(new Member(fit.regressor(), split.validationDays()), fit, split.training().length);
    }

    @Override
    public double[] predict(double[][] columns, int[] rows) {
        return regressor.predict(columns, rows);
    }
}
