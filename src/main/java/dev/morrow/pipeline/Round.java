package dev.morrow.pipeline;

import java.util.stream.IntStream;
import java.util.List;
/**
 * The trials to run next; none when the model is made.
 *
 * @param planned how many indexes have been handed out, these included
 * @param repeats how many rounds went to running lost trials again
 */
public record Round(Job job, List<Integer> trials, int planned, int repeats) {
    static Round of(Job job, int from, int to, int repeats) {
        return new Round(job, IntStream.range(from, to).boxed().toList(), to, repeats);
    }
}
