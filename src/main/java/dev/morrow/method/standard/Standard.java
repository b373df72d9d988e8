package dev.morrow.method.standard;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Explanation;
import dev.morrow.method.Inputs;
import dev.morrow.method.Lesson;
import dev.morrow.method.NamedMethod;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.Uncertainty;
import dev.morrow.method.fusion.FusionWeights;
import dev.morrow.method.fusion.WeatherFusion;
import dev.morrow.plant.Notice;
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
     * @param fused null unless a source of weather has shown skill
     */
    public record Model(
            FeatureSpec recipe,
            List<NetworkAndTrees> members,

            @Nullable TrainingRange experience,

            @Nullable ErrorTrees errors,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            FusedModel fused) {
        Model with(FusedModel twins) {
            return new Model(recipe, members, experience, errors, twins);
        }

        /** Of all the days of its history, by its own members. */
        double[] heldOut(Conditions history) {
            Features features = new Features(history, 0, recipe);
            return guarded(recipe.heldOutMean(members, features), features);
        }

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
        return FusionWeights.learn(lesson.history())
                .<Training<NetworkAndTrees, Model>>map(fusion -> new FusedTraining(lesson, fusion))
                .orElseGet(() -> new StandardTraining(lesson));
    }

    @Override
    public Prediction predict(Model model, Conditions conditions, int firstDay) {
        Prediction own = ofMembers(model, conditions, firstDay);
        FusedModel fused = model.fused;
        if (fused == null) {
            return own;
        }
        WeatherFusion.Mix mix = fused.fusion().of(conditions);
        return new Prediction(
                fused.blend(
                        mix,
                        own.powerKw(),
                        ofMembers(fused.model(), mix.fused(), firstDay).powerKw()),
                Notice.merged(List.of(
                        own.warnings(),
                        fused.missing(mix, firstDay, conditions.timeline().date(firstDay)))));
    }

    @Override
    public Explanation explain(Model model) {
        return model.fused == null ? Explanation.NONE : Explanation.of(model.fused.describe());
    }

    private static Prediction ofMembers(Model model, Conditions conditions, int firstDay) {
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
        FusedModel fused = model.fused;
        if (fused != null) {
            WeatherFusion.Mix mix = fused.fusion().of(conditions);
            Uncertainty theirs = uncertainty(fused.model(), mix.fused(), firstDay, forecastKw);
            return new Uncertainty(fused.widened(mix, theirs.widening()), theirs.errorsKw());
        }
        Features features = new Features(conditions, firstDay, model.recipe);
        double[] novelty =
                model.experience == null ? new double[forecastKw.length] : model.experience.novelty(features);
        return new Uncertainty(
                Inputs.each(features.days, i -> 1 + NOVELTY_WIDENING * novelty[i]),
                model.errors == null ? new TreeMap<>() : model.errors.errorsKw(features, forecastKw));
    }
}
