package dev.morrow.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.neural.Design;
import dev.morrow.neural.Examples;
import dev.morrow.neural.Regressor;
import dev.morrow.neural.Scaling;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CalendarMemberTest {
    private static Member trainedOn(double... days) {
        Examples examples = Examples.of(new double[][] {days}, new double[] {1, 2, 3, 4});
        int[] rows = {0, 1, 2, 3};
        Design design = Design.classic(List.of(2), Scaling.MINMAX);
        return new Member(
                Regressor.train(examples, rows, rows, design, new Random(1)).regressor(), new int[0]);
    }

    @Test
    void eachMemberCountsTheDaysByWhatItHasSeenItself() {
        Member withJanuary = trainedOn(340, 350, 360, 1), withoutJanuary = trainedOn(340, 350, 360, 365);
        int[] row = {0};
        double mean = EnsembleMember.mean(
                CalendarMember.all(List.of(withJanuary, withoutJanuary), List.of(Inputs.DAY_OF_YEAR)),
                new double[][] {{2}},
                row)[0];
        assertThat(mean)
                .isEqualTo((withJanuary.predict(new double[][] {{2}}, row)[0]
                                + withoutJanuary.predict(new double[][] {{367}}, row)[0])
                        / 2);
    }
}
