package dev.morrow.method.standard;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Member;
import dev.morrow.stats.BoostedTrees;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One trial: a network that learns power, and trees that learn its share of the plant's reach, on the same days.
 *
 * @param reach what the trees' output means
 * @param fused its twin, which has learned from fused weather; null without that, and in a finished model
 */
record NetworkAndTrees(
        Member network,
        BoostedTrees trees,
        @JsonDeserialize(as = Reach.class) TreeTarget reach,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable NetworkAndTrees fused)
        implements EnsembleMember {
    NetworkAndTrees { // Format 1 had none.
        reach = requireNonNullElse(reach, new TreeTarget.Difference());
    }

    NetworkAndTrees with(@Nullable NetworkAndTrees twin) {
        return new NetworkAndTrees(network, trees, reach, twin);
    }

    @Override
    public double[] predict(double[][] columns, int[] rows) {
        double[] votes = network.predict(columns, rows);
        double[] theirs = reach.weightedKw(trees, columns, rows);
        Arrays.setAll(votes, r -> (1 - reach.say()) * votes[r] + theirs[r]);
        return votes;
    }

    @Override
    public int[] heldOutDays() {
        return network.heldOutDays();
    }
}
