package dev.morrow.method;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.List;

/** A trial with the result of its check against the mask. */
public record Judged<F>(int index, Trial<F> trial, Verdict verdict) {
    /** The fits of the trials that stray least, passing ones first and in their order. */
    public static <F> List<F> best(List<Judged<F>> trials, int count) {
        double[] excess = Column.of(trials, judged -> judged.verdict.worst());
        return Arrays.stream(Mask.choose(excess, count))
                .mapToObj(i -> trials.get(i).trial.fit())
                .toList();
    }

    public static <F> List<F> fits(List<Judged<F>> trials) {
        return trials.stream().map(judged -> judged.trial.fit()).toList();
    }
}
