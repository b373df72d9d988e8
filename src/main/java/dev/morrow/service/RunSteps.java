package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.method.Settings;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Steps;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.CachingStore;
import dev.morrow.store.Store;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The steps as a service takes them, unattended. Whatever set a run off, it does all that is due: it trains if the
 * plant needs a model, scores earlier forecasts, and forecasts. So the order and number of events do not matter.
 *
 * <p>Bad input ends the run with a reason. Anything thrown is worth a retry.
 */
public final class RunSteps {
    private static final Logger LOG = Logger.getLogger(RunSteps.class);

    /** Days of new power after which a model that has lost to persistence is retrained. */
    private static final int EARLY_RETRAIN_DAYS = 2;

    private static final int LONGEST_REASON = 500;

    private final Store store;
    private final PlantSource plants;
    private final Client weather;
    private final Policy policy;
    private final Clock clock;
    private final Steps steps;
    private final Runs runs;

    /**
     * What the operator has chosen.
     *
     * @param retrainDays days of new power after which a model is retrained
     */
    public record Policy(int retrainDays, int trialsPerBatch) {}

    public RunSteps(Store store, PlantSource plants, Client weather, Policy policy, Clock clock) {
        this.store = store;
        this.plants = plants;
        this.weather = weather;
        this.policy = policy;
        this.clock = clock;
        this.steps = new Steps(store);
        this.runs = new Runs(store);
    }

    public Steps steps() {
        return steps;
    }

    /** Takes in what is new and scores earlier forecasts. If no model is due, it forecasts too, and the run is over. */
    public RunState prepare(RunState state) {
        return guarded(state, now -> {
            if (state.delaySeconds() > 0) {
                runs.record(state.plant(), state.run(), "new readings", false, now);
            }
            if (runs.isSuperseded(state)) {
                return runs.end(state, Runs.Status.SUPERSEDED, null, now);
            }
            PlantFolder folder = plants.folder(state.plant());
            if (!folder.files().containsKey(PlantFolder.SPEC)) {
                return runs.end(state, Runs.Status.WAITING, "there is no plant.yaml yet", now);
            }
            Refresh refresh = refresh(state, folder, weather, now);
            String apart = state.apart();
            if (apart != null) {
                return train(state, refresh, TrainingRequest.apart(now, Settings.NONE.by(apart)));
            }
            Optional<String> lacking = refresh.lacking();
            if (lacking.isPresent()) {
                return runs.end(state, Runs.Status.WAITING, "there is no " + lacking.get() + " yet", now);
            }
            ModelChoice choice = refresh.choice();
            boolean due = state.retrain() || choice.trainingDue(policy.retrainDays);
            boolean early = refresh.score(due).skillFell() && choice.trainingDue(EARLY_RETRAIN_DAYS);
            return due || early ? train(state, refresh, choice.request(now)) : issue(state, refresh, choice);
        });
    }

    private RunState train(RunState state, Refresh refresh, TrainingRequest request) {
        refresh.history.sweep(request.placedAt());
        return state.training(steps.prepare(refresh.history, request), policy.trialsPerBatch);
    }

    public RunState aggregateEnsemble(RunState state) {
        return guarded(state, now -> {
            Round next = steps.aggregateEnsemble(requireNonNull(state.round()));
            return next.trials().isEmpty()
                    ? state.training(next, 1).then(RunState.Next.EVALUATE)
                    : state.training(next, policy.trialsPerBatch);
        });
    }

    /** Judges the new model, if there is one. */
    public RunState evaluate(RunState state) {
        return guarded(state, now -> {
            Round round = state.round();
            if (round != null) {
                steps.evaluate(round.job());
            }
            return state.apart() == null
                    ? state.then(RunState.Next.FORECAST)
                    : runs.end(state, Runs.Status.SUCCEEDED, null, now);
        });
    }

    /** The last step. Given an error that the runner caught, it only records that. */
    public RunState forecast(RunState state) {
        RunState.Caught error = state.error();
        if (error != null) {
            String reason = "a step kept failing (" + error.name() + "): " + error.cause();
            return runs.end(
                    state,
                    Runs.Status.FAILED,
                    reason.substring(0, Math.min(reason.length(), LONGEST_REASON)),
                    clock.instant());
        }
        return guarded(state, now -> {
            // With the weather that prepare has fetched.
            Refresh refresh = refresh(state, plants.folder(state.plant()), null, now);
            return issue(state, refresh, refresh.choice());
        });
    }

    private RunState issue(RunState state, Refresh refresh, ModelChoice choice) {
        Optional<ModelCard> model = choice.best();
        if (model.isEmpty()) {
            // The files changed while this run trained, and that change has started a run of its own.
            return runs.end(state, Runs.Status.SUPERSEDED, null, clock.instant());
        }
        List<String> remarks = new ArrayList<>(refresh.issue(model.get()));
        ModelRegistry models = new ModelRegistry(store);
        Optional.ofNullable(state.round())
                .flatMap(round -> models.card(state.plant(), round.job().model()))
                .flatMap(models::evaluation)
                .flatMap(Evaluation::objection)
                .ifPresent(objection -> remarks.add("the new model " + objection + ", and was not promoted"));
        return runs.end(
                state, Runs.Status.SUCCEEDED, remarks.isEmpty() ? null : String.join("; ", remarks), clock.instant());
    }

    private RunState guarded(RunState state, Function<Instant, RunState> step) {
        try {
            return step.apply(clock.instant());
        } catch (BadInputException e) {
            return runs.end(state, Runs.Status.FAILED, e.getMessage(), clock.instant());
        }
    }

    private Refresh refresh(RunState state, PlantFolder folder, @Nullable Client client, Instant now) {
        PlantSpec spec = folder.specOf(state.plant());
        Store cached = new CachingStore(store);
        return new Refresh(cached, new Intake(cached, client, now).update(folder, spec), now);
    }

    /** Takes a run to its end in this process, as the state machine does in the cloud. */
    public void follow(RunState first, LocalRunner runner) {
        RunState state = first;
        try {
            while (state.next() != RunState.Next.DONE && state.next() != RunState.Next.FAILED) {
                if (state.next() == RunState.Next.TRAIN) {
                    runner.trials(steps, requireNonNull(state.round()));
                }
                state = switch (state.next()) {
                    case PREPARE -> prepare(state);
                    case TRAIN -> aggregateEnsemble(state);
                    case EVALUATE -> evaluate(state);
                    default -> forecast(state);
                };
            }
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s: run %s failed", state.plant(), state.run());
            forecast(state.failing(e));
            return;
        }
        Round round = state.round();
        if (round != null) {
            steps.discardWork(round.job());
        }
    }
}
