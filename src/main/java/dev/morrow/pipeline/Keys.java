package dev.morrow.pipeline;

import dev.morrow.method.Trial;
import dev.morrow.method.Verdict;
import dev.morrow.store.Key;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The layout of the store. What is under {@code work/} can be made again, and no model needs it. */
final class Keys {
    private static final String RETRAIN = "Delete its folder, and run `morrow train`";

    private static final String NEXT_RUN = "Start a run, which replaces it";
    private static final String NEXT_RUN_IF_LATEST = "Delete its folder; if it was the latest, start a run too";

    private Keys() {}

    static String work(Job job) {
        return "work/" + job.plant() + "/" + job.model() + "/";
    }

    static Key<Dataset> dataset(Job job) {
        return Key.of(work(job) + "dataset.json", "data set", Dataset.class, RETRAIN);
    }

    static <F> Key<Trial<F>> trial(Job job, int index, Class<F> fit) {
        return Key.of(work(job) + "trial-" + index + ".json", "trial", Trial.class, fit, RETRAIN);
    }

    static Key<Verdict> verdict(Job job, int index) {
        return Key.of(work(job) + "verdict-" + index + ".json", "verdict", Verdict.class, RETRAIN);
    }

    static Key<HeldOut> heldOut(Job job) {
        return Key.of(work(job) + "held-out.json", "held out forecast", HeldOut.class, RETRAIN);
    }

    static String models(String plant) {
        return "models/" + plant + "/";
    }

    static Key<ModelCard> card(String plant, String model) {
        return Key.of(models(plant) + model + "/model.json", "model", ModelCard.class, RETRAIN);
    }

    static <M> Key<Weights<M>> weights(String plant, String model, Class<M> type) {
        return Key.of(models(plant) + model + "/weights.json", "set of weights", Weights.class, type, RETRAIN);
    }

    static Key<TrialCurves> curves(String plant, String model) {
        return Key.of(models(plant) + model + "/trials.json", "record of trials", TrialCurves.class, RETRAIN);
    }

    static Key<Evaluation> evaluation(String plant, String model) {
        return Key.of(models(plant) + model + "/evaluation.json", "evaluation", Evaluation.class, RETRAIN);
    }

    static Key<Models.Current> current(String plant, String method) {
        return Key.of(
                models(plant) + "current-" + method + ".json",
                "model pointer",
                Models.Current.class,
                "Run `morrow train` to replace it");
    }

    static String forecasts(String plant) {
        return "forecasts/" + plant + "/";
    }

    static Key<IssuedForecast> forecast(String plant, LocalDate from, String id) {
        return Key.of(
                forecasts(plant) + from + "/" + id + ".json", "forecast", IssuedForecast.class, NEXT_RUN_IF_LATEST);
    }

    /** The newest forecast that starts on the given day, or with null, on any. */
    static Key<Forecasts.Latest> latest(String plant, @Nullable LocalDate from) {
        return Key.of(
                forecasts(plant) + (from == null ? "" : from + "/") + "latest.json",
                "forecast pointer",
                Forecasts.Latest.class,
                from == null ? NEXT_RUN : NEXT_RUN_IF_LATEST);
    }

    static String runs(String plant) {
        return "runs/" + plant + "/";
    }

    static Key<Runs.Request> request(String plant, String run) {
        return Key.of(runs(plant) + run + "/request.json", "run request", Runs.Request.class, "Delete its folder");
    }

    static Key<Runs.Ending> ending(String plant, String run) {
        return Key.of(runs(plant) + run + "/ending.json", "run result", Runs.Ending.class, "Delete its folder");
    }

    static Key<Runs.Request> latestRequest(String plant) {
        return Key.of(runs(plant) + "latest.json", "run pointer", Runs.Request.class, NEXT_RUN);
    }

    static String scores(String plant) {
        return "scores/" + plant + "/";
    }

    static Key<TrackRecord> trackRecord(String plant) {
        return Key.of(scores(plant) + "latest.json", "track record", TrackRecord.class, NEXT_RUN);
    }
}
