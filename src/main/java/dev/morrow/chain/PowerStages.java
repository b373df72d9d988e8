package dev.morrow.chain;

import dev.morrow.band.Spread;
import dev.morrow.health.PlantHealth;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.method.Prediction;
import dev.morrow.opinions.SecondOpinions;
import dev.morrow.plant.Notice;
import java.util.List;
import java.util.function.Function;

/** The stages that say how much power is available. */
final class PowerStages {
    private PowerStages() {}

    /** What the members make of the weather. */
    static Draft learnedModel(Window window, Members members, Draft draft) {
        Prediction prediction = members.predict(window.modelled(), window.firstDay());
        return draft.after(Stage.LEARNED_MODEL, prediction.powerKw(), draft.spread(), prediction.warnings());
    }

    /** Drawn toward the other forecasts, as far as they have earned it. */
    static Draft secondOpinions(Window window, Members members, SecondOpinions opinions, Draft draft) {
        Function<Conditions, double[]> ask =
                other -> members.predict(other, window.firstDay()).powerKw();
        SecondOpinions.Combined combined = opinions.apply(window.modelled(), window.firstDay(), draft.powerKw(), ask);
        Spread wider = draft.spread().widened(combined.widening());
        return draft.after(Stage.SECOND_OPINIONS, combined.powerKw(), wider, combined.warnings());
    }

    /**
     * Scaled to the arrays that are there, and to lasting changes that nobody declared.
     *
     * @param raw whether the method leaves it to the chain to bound its output
     */
    static Draft level(Window window, boolean raw, Draft draft) {
        Conditions days = window.days();
        double[] scale = window.scale();
        double[] before = draft.powerKw();
        double[] power = Inputs.each(days, i -> before[i] * scale[i]);
        PlantHealth health = window.health();
        List<Notice> changes = health == null ? List.of() : health.levelWarnings(window.firstDay());
        return draft.after(Stage.LEVEL, raw ? days.bounded(power) : power, draft.spread(), changes);
    }
}
