package dev.morrow.registry;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.store.Key;

/** Where the parts of a model are stored. */
public final class ModelKeys {
    private static final String RETRAIN = "Delete its folder, and run `morrow train`";

    private ModelKeys() {}

    static String models(String plant) {
        return "models/" + plant + "/";
    }

    public static Key<ModelCard> card(String plant, String model) {
        return Key.of(models(plant) + model + "/model.json", "model", ModelCard.class, RETRAIN);
    }

    public static <M> Key<Weights<M>> weights(String plant, String model, Class<M> type) {
        return Key.of(models(plant) + model + "/weights.json", "set of weights", Weights.class, type, RETRAIN);
    }

    public static Key<TrialCurves> curves(String plant, String model) {
        return Key.of(models(plant) + model + "/trials.json", "record of trials", TrialCurves.class, RETRAIN);
    }

    public static Key<Evaluation> evaluation(String plant, String model) {
        return Key.of(models(plant) + model + "/evaluation.json", "evaluation", Evaluation.class, RETRAIN);
    }

    static Key<ModelRegistry.Chosen> chosen(String plant, String model) {
        return Key.of(
                models(plant) + model + "/chosen.json",
                "record of a rollback",
                ModelRegistry.Chosen.class,
                "Delete it");
    }

    static Key<ModelRegistry.Current> current(String plant, String method) {
        String path = models(plant) + "current-" + method + ".json";
        return Key.of(path, "model pointer", ModelRegistry.Current.class, "Run `morrow train` to replace it");
    }
}
