package dev.morrow.pipeline;

import dev.morrow.chain.Chain;
import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.History;
import dev.morrow.method.Conditions;
import dev.morrow.method.catalog.Methods;
import dev.morrow.plant.Series;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelId;
import dev.morrow.registry.ModelKeys;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.ModelRetention;
import dev.morrow.registry.Provenance;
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
import java.util.Optional;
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
    public Round prepare(History history, TrainingRequest request) {
        Dataset dataset = Preparation.dataset(history, request);
        Provenance made = dataset.provenance();
        Optional<ModelCard> incumbent = request.isExperiment()
                ? Optional.empty()
                : new ModelChoice(documents.store(), history, request.settings(), made.until(), made.until(), 1)
                        .incumbent();
        String id = ModelId.of(made, Json.bytes(dataset));
        String rival = incumbent.map(ModelCard::id).orElse(null);
        Job job = new Job(made.plant().name(), id, request.placedAt(), rival, request.isExperiment());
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

    /** Scores the model on held-out days and beside the one in use, and makes it the current one unless that speaks against it. */
    public Outcome evaluate(Job job) {
        Key<Evaluation> key = ModelKeys.evaluation(job.plant(), job.model());
        if (documents.findIntact(key).isEmpty()) {
            documents.put(key, session(job).evaluate(job, history -> incumbentKw(job, history)));
        }
        Evaluation evaluation = documents.get(key);
        ModelCard card = documents.get(ModelKeys.card(job.plant(), job.model()));
        boolean promoted =
                !job.experiment() && evaluation.objection().isEmpty() && models.promote(card, job.placedAt());
        new ModelRetention(documents.store()).prune(job.plant(), job.placedAt(), false);
        return new Outcome(card, evaluation, promoted);
    }

    /** An incumbent that is damaged cannot defend its place. */
    private double[] incumbentKw(Job job, Conditions history) {
        return Optional.ofNullable(job.incumbent())
                .filter(id -> models.isWhole(job.plant(), id))
                .flatMap(id -> models.card(job.plant(), id))
                .map(card -> Chain.load(models, card).onUnseenDays(history))
                .orElseGet(() -> Series.missing(history.size()));
    }

    public void discardWork(Job job) {
        WorkKeys.discard(documents, job);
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
