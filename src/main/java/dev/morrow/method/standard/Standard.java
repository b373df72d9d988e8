package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Inputs;
import dev.morrow.method.Lesson;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Uncertainty;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Pairs of a small network and boosted trees, trained on the plant's daylight hours.
 * With no history it is physics alone, and it hands over to what is learned as days arrive.
 */
public final class Standard extends NamedMethod<NetworkAndTrees, Standard.Model> {
    private static final int DAYS_TO_SETTLE = 30;
    private static final double NOVELTY_WIDENING = 0.5;

    /**
     * The trained ensemble.
     *
     * @param experience null without members
     * @param errors null with too little history
     */
    public record Model(
            FeatureSpec recipe,
            List<NetworkAndTrees> members,

            @Nullable TrainingRange experience,

            @Nullable ErrorTrees errors) {
        double[] guarded(double[] learnedKw, Features features) {
            return experience == null ? learnedKw : experience.guard(learnedKw, features);
        }
    }

    @Override
    public boolean adapts() {
        return true;
    }

    public Standard() {
        super("standard", NetworkAndTrees.class, Model.class);
    }

    /** A day ahead, weather says little about single quarter hours. One model then gives one energy at every step. */
    @Override
    public Step step(Step asked) {
        return Step.HOUR;
    }

    @Override
    public Training<NetworkAndTrees, Model> training(Lesson lesson) {
        return new StandardTraining(lesson);
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Features features = new Features(conditions, firstDay, model.recipe);
        int[] rows = features.days.daylight(features.days.forecastRows());
        double[] power = model.members.isEmpty()
                ? features.get(Features.BASELINE)
                : model.recipe.blend(EnsembleMember.mean(model.members, features.columns(), rows), features);
        int days = model.recipe.days();
        String young = days == 0
                ? "with no history, this forecast is from physics alone, and its band is wide"
                : "with only " + days + " days of history, this forecast leans on physics, and its band is wide";
        return new Prediction(
                model.guarded(power, features),
                days < DAYS_TO_SETTLE ? List.of(NoticeKind.SHORT_HISTORY.of(young)) : List.of());
    }

    @Override
    public Uncertainty uncertainty(Model model, Conditions conditions, int firstDay, double[] forecastKw) {
        Features features = new Features(conditions, firstDay, model.recipe);
        double[] novelty =
                model.experience == null ? new double[forecastKw.length] : model.experience.novelty(features);
        return new Uncertainty(
                Inputs.each(features.days, i -> 1 + NOVELTY_WIDENING * novelty[i]),
                model.errors == null ? new TreeMap<>() : model.errors.errorsKw(features, forecastKw));
    }
}
