package dev.morrow.evaluate;

import dev.morrow.method.Conditions;
import dev.morrow.method.Method;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's scores on the days of its history, each forecast only by trials that did not train on it.
 *
 * @param byLead one day ahead, two days ahead and so on, as far as the weather's issue times tell them apart
 * @param passed whether it beat persistence there, or there was too little history to tell
 * @param contest null unless there was a model in use, and days to compare it on
 */
public record Evaluation(
        List<Scores> byLead, boolean passed, @Nullable Contest contest) {
    /** Over fewer days, a run of fine weather decides, not the model. */
    private static final int LEAST_DAYS = 14;

    public static Evaluation of(Method<?, ?> method, Conditions history, HeldOut heldOut) {
        Timeline timeline = history.timeline();
        double[] clear = history.clearSkyKw();
        List<Scores> byLead = new ArrayList<>();
        double[] persistence = history.powerKw();
        for (double[] forecast : heldOut.byLead()) {
            for (int day = 0; day < method.horizonDays(); day++) {
                persistence = Scoring.dayEarlier(persistence, timeline.step());
            }
            byLead.add(Scores.of(
                    forecast,
                    history.powerKw(),
                    persistence,
                    clear,
                    history.plant().kwp()));
        }
        long days = Arrays.stream(
                        history.daylight(IntStream.range(0, history.size()).toArray()))
                .filter(i -> !Double.isNaN(heldOut.byLead().get(0)[i] + history.powerKw()[i]))
                .map(timeline::dayOf)
                .distinct()
                .count();
        Double skill = byLead.get(0).skillPct();
        return new Evaluation(byLead, !method.learns() || days < LEAST_DAYS || skill == null || skill > 0, null);
    }

    public Evaluation with(@Nullable Contest outcome) {
        return new Evaluation(byLead, passed, outcome);
    }

    /** Why the model must not become the current one, if it must not. */
    public Optional<String> objection() {
        return !passed
                ? Optional.of("did not beat persistence")
                : Optional.ofNullable(contest)
                        .filter(Contest::lost)
                        .map(lost -> "was worse than the model in use (" + lost.describe() + ")");
    }

    public Scores scores() {
        return byLead.get(0);
    }
}
