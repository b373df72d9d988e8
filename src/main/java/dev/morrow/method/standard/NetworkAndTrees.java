package dev.morrow.method.standard;

import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Member;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One trial: a network that learns power, and trees that learn its share of the plant's reach, on the same days.
 *
 * @param reach null in a model of format 1, whose trees learned the difference from physics and had less say
 */
record NetworkAndTrees(
        Member network, BoostedTrees trees, @Nullable Reach reach) implements EnsembleMember {

    private static final double TREES_SHARE = 0.6;
    private static final double FORMAT_1_TREES_SHARE = 0.35;

    @Override
    public double[] predict(double[][] columns, int[] rows) {
        double[] votes = network.predict(columns, rows);
        if (reach == null) {
            double[] corrections = trees.predict(columns, rows);
            Arrays.setAll(
                    votes,
                    r -> (1 - FORMAT_1_TREES_SHARE) * votes[r]
                            + FORMAT_1_TREES_SHARE * (columns[Features.BASELINE_COLUMN][rows[r]] + corrections[r]));
            return votes;
        }
        double[] reachKw = reach.kw(columns);
        double[] shares = trees.predict(reach.inputs(columns), rows);
        Arrays.setAll(votes, r -> (1 - TREES_SHARE) * votes[r] + TREES_SHARE * shares[r] * reachKw[rows[r]]);
        return votes;
    }

    @Override
    public int[] heldOutDays() {
        return network.heldOutDays();
    }
}
