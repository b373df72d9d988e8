package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.input.openmeteo.Outage;
import dev.morrow.method.Settings;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Steps;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Documents;
import dev.morrow.store.Store;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
    private final PlantCatalog plants;
    private final Client weather;
    private final Policy policy;
    private final Clock clock;
    private final Steps steps;

    /**
     * What the operator has chosen.
     *
     * @param retrainDays days of new power after which a model is retrained
     */
    public record Policy(int retrainDays, int trialsPerBatch) {}

    public RunSteps(Store store, PlantCatalog plants, Client weather, Policy policy, Clock clock) {
        this.store = store;
        this.plants = plants;
        this.weather = weather;
        this.policy = policy;
        this.clock = clock;
        this.steps = new Steps(store);
    }

    public Steps steps() {
        return steps;
    }

    /** For a run beside others. Steps keep the data set that they worked on last, and two runs would take turns to load theirs. */
    RunSteps apart() {
        return new RunSteps(store, plants, weather, policy, clock);
    }

    /** Takes in what is new, scores earlier forecasts, and forecasts if a model fits. If none is due, the run is over. */
    public RunState prepare(RunState state) {
        RunState next = takeIn(state);
        if (next.next() == RunState.Next.FAILED || next.next() == RunState.Next.PREPARE) {
            passGates(store, state, clock.instant());
        }
        return next;
    }

    private static void passGates(Store store, RunState state, Instant now) {
        Documents.unlessDamaged(() -> {
            Refresh.forecastsOf(store, state.plant()).passGates(state.plant(), now);
            return Optional.empty();
        });
    }

    private static RunState waitFor(StepScope scope, String file) {
        passGates(scope.store, scope.state, scope.now);
        return scope.end(Runs.Status.WAITING, "there is no " + file + " yet", scope.now);
    }

    private RunState takeIn(RunState state) {
        return guarded(state, scope -> {
            Instant now = scope.now;
            if (state.delaySeconds() > 0) {
                scope.runs.record(state.plant(), state.run(), "new readings", false, now);
            }
            if (scope.runs.isSuperseded(state)) {
                return scope.end(Runs.Status.SUPERSEDED, null, now);
            }
            PlantFolder folder = plants.folder(state.plant());
            String files = folder.stamp();
            scope.note(summary -> summary.withFiles(files));
            if (!folder.files().containsKey(PlantFolder.SPEC)) {
                return waitFor(scope, PlantFolder.SPEC);
            }
            Refresh refresh = refresh(scope, folder, weather);
            String apart = state.apart();
            if (apart != null) {
                return train(scope, refresh, TrainingRequest.apart(now, Settings.NONE.by(apart)));
            }
            Optional<String> lacking = refresh.lacking();
            if (lacking.isPresent()) {
                return waitFor(scope, lacking.get());
            }
            ModelChoice choice = refresh.choice();
            boolean due = state.retrain() || choice.trainingDue(policy.retrainDays);
            TrackRecord record = refresh.score(due);
            scope.note(summary -> summary.with(record));
            if (!due && !(record.skillFell() && choice.trainingDue(EARLY_RETRAIN_DAYS))) {
                return issue(scope, refresh, choice);
            }
            // The training may have to queue, and new weather should not wait for it.
            choice.incumbent().ifPresent(model -> publish(scope, refresh, model));
            return train(scope, refresh, choice.request(now));
        });
    }

    private RunState train(StepScope scope, Refresh refresh, TrainingRequest request) {
        refresh.history.sweep(request.placedAt());
        RunState training = scope.state.training(
                steps.prepare(refresh.history.declaredBy(scope.now), request), policy.trialsPerBatch);
        scope.summarise();
        return training;
    }

    public RunState aggregateEnsemble(RunState state) {
        return guarded(state, scope -> {
            Round next = steps.aggregateEnsemble(requireNonNull(state.round()));
            return next.trials().isEmpty()
                    ? state.training(next, 1).then(RunState.Next.EVALUATE)
                    : state.training(next, policy.trialsPerBatch);
        });
    }

    /** Judges the new model, if there is one. */
    public RunState evaluate(RunState state) {
        return guarded(state, scope -> {
            Round round = state.round();
            if (round != null) {
                steps.evaluate(round.job());
            }
            return state.apart() == null
                    ? state.then(RunState.Next.FORECAST)
                    : scope.end(Runs.Status.SUCCEEDED, null, scope.now);
        });
    }

    /** The last step. Given an error that the runner caught, it only records that. */
    public RunState forecast(RunState state) {
        RunState.Caught error = state.error();
        if (error != null) {
            String reason = Runs.THROWN + " (" + error.name() + "): " + error.cause();
            String brief = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
            return new StepScope(store, state, clock.instant()).end(Runs.Status.FAILED, brief, clock.instant());
        }
        return guarded(state, scope -> {
            // With the weather that prepare has fetched.
            Refresh refresh = refresh(scope, plants.folder(state.plant()), null);
            return issue(scope, refresh, refresh.choice());
        });
    }

    private static IssuedForecast publish(StepScope scope, Refresh refresh, ModelCard model) {
        IssuedForecast live = refresh.issue(model);
        // Of two runs at once, the live forecast is the later one's.
        IssuedForecast standing =
                new ForecastStore(scope.store).latest(live.plant().name()).orElse(live);
        scope.note(summary -> summary.with(standing, scope.now));
        return live;
    }

    private RunState issue(StepScope scope, Refresh refresh, ModelChoice choice) {
        RunState state = scope.state;
        Optional<ModelCard> model = choice.best();
        if (model.isEmpty()) {
            // The files changed while this run trained, and that change has started a run of its own.
            return scope.end(Runs.Status.SUPERSEDED, null, clock.instant());
        }
        List<Notice> remarks =
                new ArrayList<>(publish(scope, refresh, model.get()).ageWarnings(scope.now));
        ModelRegistry models = new ModelRegistry(store);
        Optional.ofNullable(state.round())
                .flatMap(round -> models.card(state.plant(), round.job().model()))
                .flatMap(models::evaluation)
                .flatMap(Evaluation::objection)
                .ifPresent(objection -> remarks.add(
                        NoticeKind.NOT_PROMOTED.of("the new model " + objection + ", and was not promoted")));
        return scope.succeed(remarks, clock.instant());
    }

    private RunState guarded(RunState state, Function<StepScope, RunState> step) {
        StepScope scope = new StepScope(store, state, clock.instant());
        try {
            return step.apply(scope);
        } catch (BadInputException e) {
            return scope.end(Runs.Status.FAILED, e.getMessage(), clock.instant());
        } catch (Outage e) {
            return scope.failFor(e, clock.instant());
        }
    }

    private Refresh refresh(StepScope scope, PlantFolder folder, @Nullable Client client) {
        PlantSpec spec = folder.specOf(scope.state.plant());
        new LastFolder(plants.location(scope.state.plant()), folder.specText(), null)
                .save(scope.store, scope.state.plant());
        scope.note(summary -> summary.inGroup(spec.group()));
        return new Refresh(scope.store, new Intake(scope.store, client, scope.now).update(folder, spec), scope.now);
    }

    /** Takes a run to its end in this process, as the state machine does in the cloud, but does not wait to try it again. */
    public void follow(RunState first, LocalRunner runner) {
        RunState begun = begin(first);
        if (begun.next() != RunState.Next.PREPARE) {
            finish(begun, runner);
        }
    }

    /** All of a run that trains nothing, and of any other the part before its trials. */
    RunState begin(RunState first) {
        try {
            return first.next() == RunState.Next.PREPARE ? prepare(first) : first;
        } catch (RuntimeException | OutOfMemoryError e) {
            return fail(first, e);
        }
    }

    void finish(RunState begun, LocalRunner runner) {
        RunState state = begun;
        try {
            while (!state.hasEnded()) {
                if (state.next() == RunState.Next.TRAIN) {
                    runner.trials(steps, requireNonNull(state.round()));
                }
                state = switch (state.next()) {
                    case TRAIN -> aggregateEnsemble(state);
                    case EVALUATE -> evaluate(state);
                    default -> forecast(state);
                };
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(state, e);
            return;
        }
        Round round = state.round();
        if (round != null) {
            steps.discardWork(round.job());
        }
    }

    private RunState fail(RunState state, Throwable cause) {
        if (Thread.currentThread().isInterrupted() || cause instanceof CancellationException) {
            // The service is stopping. Its next start takes the run up again, from the trials that are stored.
            return state.then(RunState.Next.DONE);
        }
        LOG.errorf(cause, "%s: run %s failed", state.plant(), state.run());
        return forecast(state.failing(cause));
    }
}
