package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.EnsembleMember;
import dev.morrow.method.Lesson;
import dev.morrow.method.Method;
import dev.morrow.method.Prediction;
import dev.morrow.method.Training;
import dev.morrow.method.health.PlantHealth;
import dev.morrow.plant.Step;
import java.util.ArrayList;
import java.util.Arrays;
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
     */
    public record Model(
            FeatureSpec recipe,
            List<NetworkAndTrees> members,
            PlantHealth.@Nullable Checkpoint health,
            @Nullable Experience experience) {}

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
        int[] rows = features.days.daylight(features.days.forecastRows());
        double[][] columns = features.columns();
        double[] power = model.members.isEmpty()
                ? features.get(Features.BASELINE)
                : model.recipe.blend(EnsembleMember.mean(model.members, columns, rows), features);
        int days = model.recipe.days();
        String warning = days == 0
                ? "with no history, this forecast is from physics alone, and its band is wide"
                : "with only " + days + " days of history, this forecast leans on physics, and its band is wide";
        List<String> warnings = new ArrayList<>(days < DAYS_TO_SETTLE ? List.of(warning) : List.of());
        if (normalised == null) {
            return new Prediction(features.days.bounded(power), warnings);
        }
        Experience experience = model.experience;
        double[] novelty = experience == null ? new double[power.length] : experience.novelty(features);
        warnings.addAll(normalised.health.warnings(firstDay, conditions.sky()::lit));
        return new Prediction(
                normalised.restore(experience == null ? power : experience.guard(power, features), firstDay),
                warnings,
                conditions.timeline().slice(normalised.health.expectedLoss(), firstDay, conditions.days()),
                conditions.timeline().slice(normalised.health.outageRisk(), firstDay, conditions.days()),
                Arrays.stream(novelty)
                        .map(beyond -> 1 + NOVELTY_WIDENING * beyond)
                        .toArray());
    }
}
