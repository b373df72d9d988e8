package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.evaluate.Evaluation;
import dev.morrow.forecast.Forecasts;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.method.Method;
import dev.morrow.method.Settings;
import dev.morrow.method.catalog.Methods;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Steps;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Store;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps as a service takes them, unattended. Whatever set a run off, it does all that is due: it trains if the
 * plant needs a model, scores earlier forecasts, and forecasts. So the order and number of events do not matter.
 *
 * <p>Bad input ends the run with a reason. Anything thrown is worth a retry.
 */
public final class RunSteps {
    /** Today and the seven days after it. */
    private static final int DAYS = 8;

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

    public RunState prepare(RunState state) {
        return guarded(state, now -> {
            if (runs.isSuperseded(state)) {
                return runs.end(state, Runs.Status.SUPERSEDED, null, now);
            }
            PlantFolder folder = plants.folder(state.plant());
            if (!folder.files().containsKey(PlantFolder.SPEC)) {
                return runs.end(state, Runs.Status.WAITING, "there is no plant.yaml yet", now);
            }
            PlantData data = new OpenMeteo(store, weather, now).addTo(read(state.plant(), folder));
            String apart = state.apart();
            if (apart != null) {
                return state.training(
                        steps.prepare(data, TrainingRequest.apart(now, Settings.NONE.by(apart))),
                        policy.trialsPerBatch);
            }
            if (lastForecastable(data).isEmpty()) {
                return runs.end(
                        state,
                        Runs.Status.WAITING,
                        "there is no " + (method(data).needsWeather() ? "weather" : "power") + " yet",
                        now);
            }
            ModelChoice choice = choice(data, origin(data, now));
            if (!state.retrain() && !choice.trainingDue(policy.retrainDays)) {
                return state.then(RunState.Next.EVALUATE);
            }
            return state.training(steps.prepare(data, choice.request(now)), policy.trialsPerBatch);
        });
    }

    public RunState aggregateEnsemble(RunState state) {
        return guarded(state, now -> {
            Round next = steps.aggregateEnsemble(requireNonNull(state.round()));
            return next.trials().isEmpty()
                    ? state.training(next, 1).then(RunState.Next.EVALUATE)
                    : state.training(next, policy.trialsPerBatch);
        });
    }

    /** Judges the new model, if there is one, and the forecasts issued so far. */
    public RunState evaluate(RunState state) {
        return guarded(state, now -> {
            Round round = state.round();
            if (round != null) {
                steps.evaluate(round.job());
            }
            if (state.apart() != null) {
                return runs.end(state, Runs.Status.SUCCEEDED, null, now);
            }
            PlantData data = readAgain(state, now);
            TrackRecord record = new TrackRecords(store).update(data, now);
            boolean early = round == null
                    && !state.retrain()
                    && record.skillFell()
                    && choice(data, origin(data, now)).trainingDue(2);
            return early ? state.retraining() : state.then(RunState.Next.FORECAST);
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
            PlantData data = readAgain(state, now);
            ForecastOrigin origin = origin(data, now);
            Optional<ModelCard> model = choice(data, origin).best();
            if (model.isEmpty()) {
                // The files changed while this run trained, and that change has started a run of its own.
                return runs.end(state, Runs.Status.SUPERSEDED, null, now);
            }
            List<String> stale =
                    new OpenMeteo(store, null, now).staleness(data).stream().toList();
            IssuedForecast forecast = steps.forecast(data, model.get(), origin, days(data, origin));
            new Forecasts(store).publish(forecast.warning(stale), now);
            return runs.end(state, Runs.Status.SUCCEEDED, remarks(state, origin, stale, now), clock.instant());
        });
    }

    private @Nullable String remarks(RunState state, ForecastOrigin origin, List<String> ofWeather, Instant now) {
        List<String> remarks = new ArrayList<>(ofWeather);
        Round round = state.round();
        ModelRegistry models = new ModelRegistry(store);
        if (round != null
                && !models.card(state.plant(), round.job().model())
                        .flatMap(models::evaluation)
                        .map(Evaluation::passed)
                        .orElse(true)) {
            remarks.add("the new model did not beat persistence, and was not promoted");
        }
        if (origin.from().isBefore(LocalDate.ofInstant(now, origin.zone()))) {
            remarks.add("the weather does not reach today, so the forecast is for " + origin.from());
        }
        return remarks.isEmpty() ? null : String.join("; ", remarks);
    }

    private RunState guarded(RunState state, Function<Instant, RunState> step) {
        try {
            return step.apply(clock.instant());
        } catch (BadInputException e) {
            return runs.end(state, Runs.Status.FAILED, e.getMessage(), clock.instant());
        }
    }

    /** With the weather that prepare has fetched. */
    private PlantData readAgain(RunState state, Instant now) {
        return new OpenMeteo(store, null, now).addTo(read(state.plant(), plants.folder(state.plant())));
    }

    private static PlantData read(String name, PlantFolder folder) {
        PlantData data = PlantData.read(folder);
        if (!data.plant().name().equals(name)) {
            throw BadInputException.in(
                    folder.place() + "/" + PlantFolder.SPEC,
                    "the name is " + data.plant().name() + ", but the plant is known here as " + name,
                    "Make them the same");
        }
        return data;
    }

    private ModelChoice choice(PlantData data, ForecastOrigin origin) {
        return new ModelChoice(store, data, Settings.NONE, origin, days(data, origin));
    }

    /** From today; for a plant whose weather ends earlier, from the last day that can be forecast. */
    private static ForecastOrigin origin(PlantData data, Instant now) {
        ZoneId zone = data.plant().timezone();
        LocalDate today = LocalDate.ofInstant(now, zone);
        LocalDate last = lastForecastable(data).orElse(today);
        if (!last.isBefore(today)) {
            return new ForecastOrigin(zone, today, data.spec().settings().issueTime(), now);
        }
        return ForecastOrigin.of(
                data.plant(),
                data.lastPowerDay()
                        .map(day -> day.plusDays(1))
                        .filter(last::isAfter)
                        .orElse(last),
                data.spec().settings());
    }

    private static int days(PlantData data, ForecastOrigin origin) {
        long reach = 1
                + ChronoUnit.DAYS.between(origin.from(), lastForecastable(data).orElse(origin.from()));
        return (int) Math.min(
                DAYS,
                method(data).needsWeather() ? reach : Math.max(2, method(data).horizonDays()));
    }

    private static Optional<LocalDate> lastForecastable(PlantData data) {
        return method(data).needsWeather()
                ? data.lastWeatherDay()
                : data.lastPowerDay().map(day -> day.plusDays(DAYS - 1));
    }

    private static Method<?, ?> method(PlantData data) {
        return Methods.named(data.spec().settings().methodOrDefault());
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
            forecast(state.failing(e));
            return;
        }
        Round round = state.round();
        if (round != null) {
            steps.discardWork(round.job());
        }
    }
}
