package dev.morrow.train;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The trials to run next; none when the model is made.
 *
 * @param planned how many indexes have been handed out, these included
 * @param budget the most indexes that will ever be handed out
 * @param repeats how many rounds went to running lost trials again
 */
public record Round(Job job, List<Integer> trials, int planned, int budget, int repeats) {
    public static Round none(Job job) {
        return new Round(job, List.of(), 0, 0, 0);
    }

    /** The indexes after this round's, up to the given total. */
    public Round upTo(int total) {
        return new Round(job, IntStream.range(planned, total).boxed().toList(), total, budget, repeats);
    }
}
