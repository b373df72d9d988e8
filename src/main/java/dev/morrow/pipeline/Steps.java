package dev.morrow.pipeline;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.Forecaster;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.Predictor;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.catalog.Methods;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelId;
import dev.morrow.registry.ModelKeys;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Documents;
import dev.morrow.store.Json;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import dev.morrow.train.Dataset;
import dev.morrow.train.Job;
import dev.morrow.train.Preparation;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import dev.morrow.train.TrainingSession;
import dev.morrow.train.WorkKeys;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * prepare → trainTrial × N → validateMask × N → aggregateEnsemble → evaluate → forecast, where aggregateEnsemble may
 * ask for another round. Runners call these and know nothing of methods.
 */
public final class Steps {
    private final Documents documents;
    private final ModelRegistry models;

    /** The run that this process worked on last; the next step is most likely for the same. */
    private @Nullable Loaded loaded;

    private record Loaded(String work, TrainingSession<?, ?> session) {}

    /**
     * How a run ended.
     *
     * @param promoted whether the model is now the current one
     */
    public record Outcome(ModelCard model, Evaluation evaluation, boolean promoted) {}

    public Steps(Store store) {
        this.documents = new Documents(store);
        this.models = new ModelRegistry(store);
    }

    /** Fixes the data set and plans the first round, which is empty if this very model is stored already. */
    public Round prepare(PlantData data, TrainingRequest request) {
        Dataset dataset = Preparation.dataset(data, request);
        Job job =
                new Job(data.plant().name(), ModelId.of(dataset.provenance(), Json.bytes(dataset)), request.placedAt());
        if (models.isWhole(job.plant(), job.model())) {
            return Round.none(job);
        }
        Round first = load(job, () -> dataset).firstRound(job);
        documents.put(WorkKeys.dataset(job), dataset);
        return first;
    }

    public void trainTrial(Job job, int index) {
        session(job).train(job, index);
    }

    public void validateMask(Job job, int index) {
        session(job).validate(job, index);
    }

    /** Stores the model and returns an empty round, or returns the trials still needed. */
    public Round aggregateEnsemble(Round round) {
        Job job = round.job();
        return models.isWhole(job.plant(), job.model())
                ? Round.none(job)
                : session(job).aggregate(round);
    }

    /** Scores the model on held-out days, and makes it the current one if it passes and no newer one is. */
    public Outcome evaluate(Job job) {
        Key<Evaluation> key = ModelKeys.evaluation(job.plant(), job.model());
        if (documents.findIntact(key).isEmpty()) {
            documents.put(key, session(job).evaluate(job));
        }
        Evaluation evaluation = documents.get(key);
        ModelCard card = documents.get(ModelKeys.card(job.plant(), job.model()));
        return new Outcome(card, evaluation, evaluation.passed() && models.promote(card, job.placedAt()));
    }

    public IssuedForecast forecast(PlantData data, ModelCard model, ForecastOrigin origin, int days) {
        return IssuedForecast.of(
                data,
                model,
                origin,
                Forecaster.of(data, Predictor.load(models, model), origin, days).warning(models.doubts(model)));
    }

    public void discardWork(Job job) {
        documents.store().list(WorkKeys.work(job)).forEach(documents.store()::delete);
    }

    private TrainingSession<?, ?> session(Job job) {
        return load(job, () -> documents.get(WorkKeys.dataset(job)));
    }

    private synchronized TrainingSession<?, ?> load(Job job, Supplier<Dataset> source) {
        if (loaded == null || !loaded.work.equals(WorkKeys.work(job))) {
            Dataset dataset = source.get();
            loaded = new Loaded(
                    WorkKeys.work(job),
                    new TrainingSession<>(
                            documents, Methods.named(dataset.provenance().method()), dataset));
        }
        return loaded.session;
    }
}
