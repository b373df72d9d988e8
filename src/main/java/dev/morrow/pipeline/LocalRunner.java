package dev.morrow.pipeline;

import dev.morrow.input.PlantData;
import dev.morrow.method.Settings;
import dev.morrow.store.Store;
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

    public Steps.Outcome train(Store store, PlantData data, Order order) {
        Steps steps = new Steps(store);
        Round round = steps.prepare(data, order);
        Job job = round.job();
        do {
            progress.planned(round.trials().size());
            map(round.trials(), index -> {
                steps.trainTrial(job, index);
                steps.validateMask(job, index);
                progress.finished();
                return index;
            });
            round = steps.aggregateEnsemble(round);
        } while (!round.trials().isEmpty());
        Steps.Outcome outcome = steps.evaluate(job);
        steps.discardWork(job);
        return outcome;
    }

    /** Forecasts with a stored model, and trains one first if none fits or the newest is due. */
    public IssuedForecast forecast(
            Store store, PlantData data, Settings options, LocalDate from, int days, Instant now) {
        Settings settings = options.over(data.spec().settings());
        Issue issue = Issue.of(data.plant(), from, settings);
        Outlook.requireWeather(data, settings, issue, days);
        ModelChoice choice = new ModelChoice(store, data, options, issue, days);
        Optional<ModelCard> trained = choice.trainingDue(ModelChoice.RETRAIN_DAYS)
                ? Optional.of(train(store, data, choice.order(now)))
                        .filter(outcome -> outcome.evaluation().passed())
                        .map(Steps.Outcome::model)
                : Optional.empty();
        return new Steps(store).forecast(data, trained.or(choice::best).orElseThrow(), issue, days, now);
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
