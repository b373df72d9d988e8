package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Explanation;
import dev.morrow.method.Inputs;
import dev.morrow.method.Lesson;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.health.PlantHealth;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pairs of a small network and boosted trees, trained on the plant's daylight hours.
 * With no history it is physics alone, and it hands over to what is learned as days arrive.
 */
public final class Standard implements Method<NetworkAndTrees, Standard.Model> {
    private static final int DAYS_TO_SETTLE = 30;
    private static final double NOVELTY_WIDENING = 0.5;

    /**
     * The trained ensemble.
     *
     * @param health null in a model of format 1, which forecasts as it did
     * @param experience null too, and without members
     * @param combination null without second opinions
     * @param errors null with too little history
     */
    public record Model(
            FeatureSpec recipe,
            List<NetworkAndTrees> members,
            PlantHealth.@Nullable Checkpoint health,
            @Nullable Experience experience,
            @Nullable Combination combination,
            @Nullable ErrorTrees errors) {}

    @Override
    public boolean adapts() {
        return true;
    }

    @Override
    public String name() {
        return "standard";
    }

    @Override
    public Class<NetworkAndTrees> fitType() {
        return NetworkAndTrees.class;
    }

    @Override
    public Class<Model> modelType() {
        return Model.class;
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
        Normalised normalised = model.health == null ? null : new Normalised(conditions, model.health);
        Features features =
                new Features(normalised == null ? conditions : normalised.conditions, firstDay, model.recipe);
        double[] own = ownKw(model, features);
        int days = model.recipe.days();
        String warning = days == 0
                ? "with no history, this forecast is from physics alone, and its band is wide"
                : "with only " + days + " days of history, this forecast leans on physics, and its band is wide";
        List<Notice> warnings =
                new ArrayList<>(days < DAYS_TO_SETTLE ? List.of(NoticeKind.SHORT_HISTORY.of(warning)) : List.of());
        if (normalised == null) {
            return new Prediction(features.days.bounded(own), warnings);
        }
        double[] novelty = model.experience == null ? new double[own.length] : model.experience.novelty(features);
        Combination.Combined combined = model.combination == null
                ? new Combination.Combined(own, Inputs.each(features.days, i -> 1), List.of())
                : model.combination.apply(
                        Combination.ask(
                                model.combination.opinions(),
                                normalised.conditions,
                                firstDay,
                                model.recipe,
                                other -> ownKw(model, other)),
                        own,
                        features.days);
        warnings.addAll(normalised.health.warnings(firstDay, conditions.sky()::lit));
        warnings.addAll(combined.warnings());
        return new Prediction(
                normalised.restore(combined.powerKw(), firstDay),
                warnings,
                conditions.timeline().slice(normalised.health.expectedLoss(), firstDay, conditions.days()),
                conditions.timeline().slice(normalised.health.outageRisk(), firstDay, conditions.days()),
                Inputs.each(features.days, i -> (1 + NOVELTY_WIDENING * novelty[i]) * combined.widening()[i]),
                model.errors == null
                        ? null
                        : model.errors.errors(features, combined.powerKw(), normalised.scale(firstDay)));
    }

    private static double[] ownKw(Model model, Features features) {
        double[] power = model.members.isEmpty()
                ? features.get(Features.BASELINE)
                : model.recipe.blend(
                        EnsembleMember.mean(
                                model.members,
                                features.columns(),
                                features.days.daylight(features.days.forecastRows())),
                        features);
        return model.experience == null ? power : model.experience.guard(power, features);
    }

    @Override
    public Explanation explain(Model model) {
        return model.combination == null ? Explanation.NONE : Explanation.of(model.combination.describe());
    }
}
