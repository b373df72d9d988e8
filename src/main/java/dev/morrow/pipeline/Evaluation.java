package dev.morrow.pipeline;

import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.util.stream.IntStream;

/**
 * A model's scores on the days of its history, each forecast only by trials that did not train on it.
 *
 * @param passed whether it beat persistence there, or there was too little history to tell
 */
public record Evaluation(Scores scores, boolean passed) {
    /** Over fewer days, a run of fine weather decides, not the model. */
    private static final int LEAST_DAYS = 14;

    static Evaluation of(Method<?, ?> method, Conditions history, double[] heldOutKw) {
        Timeline timeline = history.timeline();
        Scores scores = Scores.of(
                heldOutKw,
                history.powerKw(),
                Scoring.dayEarlier(history.powerKw(), timeline.step()),
                history.clearSkyKw(),
                history.plant().kwp());
        long days = IntStream.range(0, timeline.days())
                .filter(day -> timeline.hasAny(history.powerKw(), day))
                .count();
        Double skill = scores.skillPct();
        return new Evaluation(scores, !method.learns() || days < LEAST_DAYS || skill == null || skill > 0);
    }
}
