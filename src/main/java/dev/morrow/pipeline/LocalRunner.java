package dev.morrow.pipeline;

import dev.morrow.forecast.DataAge;
import dev.morrow.forecast.ForecastIssuer;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Timeline;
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

    public Steps.Outcome train(Store store, History history, TrainingRequest request) {

        Steps steps = new Steps(store);
        Round round = steps.prepare(history, request);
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

    /** The day-ahead forecast from that day: as it was when it was due, or as it is now if that is yet to come. */
    public IssuedForecast forecast(
            Store store, PlantData data, Settings options, LocalDate from, int days, Instant now) {
        ForecastOrigin origin = ForecastOrigin.dayAhead(
                        data.plant(), from, options.over(data.spec().settings()))
                .notAfter(now);
        IssuedForecast forecast = forecast(store, data, options, origin, days, now);
        Timeline timeline = forecast.forecast().timeline();
        boolean overtaken = data.weather().hasIssueTimes()
                && timeline.end().isAfter(LocalDate.ofInstant(now, origin.zone()))
                && data.weather()
                        .newestIssue(timeline, now)
                        .filter(issued -> !issued.isBefore(origin.instant()))
                        .isPresent();
        Notice newer = NoticeKind.NEWER_WEATHER.of(
                "this is the day-ahead forecast as of " + DataAge.local(origin.instant(), origin.zone())
                        + ", which leaves out the newer weather that has come since; `morrow forecast --at now` uses that");
        return overtaken && origin.instant().isBefore(now) ? forecast.warning(List.of(newer)) : forecast;
    }

    /** Forecasts with a stored model, and trains one first if none fits or the newest is due. */
    public IssuedForecast forecast(
            Store store, PlantData data, Settings options, ForecastOrigin origin, int days, Instant now) {
        ForecastIssuer.requireData(data, options.over(data.spec().settings()), origin, days);
        History history = History.of(data);
        History taught = history.declaredBy(origin.instant());
        ModelChoice choice = new ModelChoice(store, taught, options, origin, days);
        Optional<ModelCard> model = Optional.empty();
        if (choice.trainingDue(ModelRegistry.USUAL_RETRAIN_DAYS)) {
            model = Optional.of(train(store, taught, choice.request(now)))
                    .filter(outcome -> outcome.evaluation().objection().isEmpty())
                    .map(Steps.Outcome::model);
            choice = new ModelChoice(store, taught, options, origin, days);
        }
        IssuedForecast forecast = ForecastIssuer.issue(
                history, new ModelRegistry(store), model.or(choice::best).orElseThrow(), origin, days);
        try {
            new ForecastStore(store).keep(forecast);
            return forecast;
        } catch (UncheckedIOException e) {
            // Someone is waiting for these numbers, and a full or read-only store is no reason to withhold them.
            return forecast.warning(
                    List.of(NoticeKind.NOT_STORED.of("the forecast could not be stored: " + e.getMessage())));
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
