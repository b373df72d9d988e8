package dev.morrow.method.standard;

import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;

/** What a trial's trees have learned, and how much say they have beside its network. */
sealed interface TreeTarget permits Reach, TreeTarget.Difference {
    double say();

    /** Their power on the given rows, times their say. */
    double[] weightedKw(BoostedTrees trees, double[][] columns, int[] rows);

    /** The difference from physics, as in the models of format 1. */
    record Difference() implements TreeTarget {
        @Override
        public double say() {
            return 0.35;
        }

        @Override
        public double[] weightedKw(BoostedTrees trees, double[][] columns, int[] rows) {
            double[] kw = trees.predict(columns, rows);
            Arrays.setAll(kw, r -> say() * (columns[Features.BASELINE_COLUMN][rows[r]] + kw[r]));
            return kw;
        }
    }
}
