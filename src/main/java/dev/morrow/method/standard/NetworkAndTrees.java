package dev.morrow.method.standard;

import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Member;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;

/** One trial: a network that learns power, and trees that learn its difference from physics, on the same days. */
record NetworkAndTrees(Member network, BoostedTrees trees) implements EnsembleMember {
    private static final double TREES_SHARE = 0.35;

    @Override
    public double[] predict(double[][] columns, int[] rows) {
        double[] votes = network.predict(columns, rows);
        double[] corrections = trees.predict(columns, rows);
        Arrays.setAll(
                votes,
                r -> (1 - TREES_SHARE) * votes[r]
                        + TREES_SHARE * (columns[Features.BASELINE_COLUMN][rows[r]] + corrections[r]));
        return votes;
    }

    @Override
    public int[] heldOutDays() {
        return network.heldOutDays();
    }
}
