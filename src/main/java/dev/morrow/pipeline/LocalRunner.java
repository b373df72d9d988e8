package dev.morrow.pipeline;

import dev.morrow.forecast.Forecaster;
import dev.morrow.forecast.Forecasts;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Store;
import dev.morrow.train.Job;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;

/** Takes the steps in this process, with the trials spread over threads. */
public final class LocalRunner implements AutoCloseable {
    private final ForkJoinPool pool;
    private final Progress progress;

    public LocalRunner(int threads, Progress progress) {
        this.pool = new ForkJoinPool(threads);
        this.progress = progress;
    }

    public Steps.Outcome train(Store store, PlantData data, TrainingRequest request) {
        progress.preparing();
        Steps steps = new Steps(store);
        Round round = steps.prepare(data, request);
        Job job = round.job();
        Steps.Outcome outcome;
        try {
            do {
                trials(steps, round);
                round = steps.aggregateEnsemble(round);
            } while (!round.trials().isEmpty());
            outcome = steps.evaluate(job);
        } catch (BadInputException e) {
            // Another process may have finished this very model, and cleared the work away.
            if (!new ModelRegistry(store).isWhole(job.plant(), job.model())) {
                throw e;
            }
            outcome = steps.evaluate(job);
        }
        steps.discardWork(job);
        return outcome;
    }

    /** Trains and validates the trials of one round. */
    public void trials(Steps steps, Round round) {
        progress.planned(round.trials().size());
        map(round.trials(), index -> {
            steps.trainTrial(round.job(), index);
            steps.validateMask(round.job(), index);
            progress.finished();
            return index;
        });
    }

    /** Forecasts with a stored model, and trains one first if none fits or the newest is due. */
    public IssuedForecast forecast(
            Store store, PlantData data, Settings options, LocalDate from, int days, Instant now) {
        Settings settings = options.over(data.spec().settings());
        ForecastOrigin origin = ForecastOrigin.of(data.plant(), from, settings);
        Forecaster.requireData(data, settings, origin, days);
        ModelChoice choice = new ModelChoice(store, data, options, origin, days);
        Optional<ModelCard> trained = choice.trainingDue(ModelRegistry.USUAL_RETRAIN_DAYS)
                ? Optional.of(train(store, data, choice.request(now)))
                        .filter(outcome -> outcome.evaluation().passed())
                        .map(Steps.Outcome::model)
                : Optional.empty();
        IssuedForecast forecast =
                new Steps(store).forecast(data, trained.or(choice::best).orElseThrow(), origin, days);
        try {
            new Forecasts(store).keep(forecast, now);
            return forecast;
        } catch (UncheckedIOException e) {
            // Someone is waiting for these numbers, and a full or read-only store is no reason to withhold them.
            return forecast.warning(List.of("the forecast could not be stored: " + e.getMessage()));
        }
    }

    /** Runs the tasks on the pool, which may itself be running one, and returns their results in order. */
    public <T, R> List<R> map(List<T> items, Function<T, R> task) {
        List<ForkJoinTask<R>> tasks =
                items.stream().map(item -> pool.submit(() -> task.apply(item))).toList();
        try {
            // Last first: a worker takes its own tasks in that order, and so never waits while some are left.
            for (int i = tasks.size() - 1; i >= 0 && ForkJoinTask.inForkJoinPool(); i--) {
                tasks.get(i).join();
            }
            return tasks.stream().map(ForkJoinTask::join).toList();
        } finally {
            tasks.forEach(unfinished -> unfinished.cancel(false));
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
