package dev.morrow.service;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Spelling;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Takes runs. Each plant has one at a time, in order. */
public final class RunPool implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(RunPool.class);

    private final RunSteps runSteps;
    private final Runs runs;
    private final Clock clock;
    private final Workers workers;

    /** The last run that was queued for each plant, until it has ended. */
    private final Map<String, CompletableFuture<?>> lanes = new ConcurrentHashMap<>();

    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final AtomicInteger unfinished = new AtomicInteger();

    public RunPool(Store store, RunSteps runSteps, Workers workers, Clock clock) {
        this.runSteps = runSteps;
        this.runs = new Runs(store);
        this.workers = workers;
        this.clock = clock;
    }

    public void submit(RunState run) {
        workers.after(
                Duration.ofSeconds(run.delaySeconds()),
                () -> submit(run.plant() + (run.apart() == null ? "" : " study"), () -> run));
    }

    /** @param request called when the run's turn has come */
    @SuppressWarnings("FutureReturnValueIgnored") // Its failure is logged.
    void submit(String lane, Supplier<RunState> request) {
        unfinished.incrementAndGet();
        CompletableFuture<?> queued = lanes.compute(
                lane,
                (name, before) -> requireNonNullElse(before, CompletableFuture.completedFuture(name))
                        .thenComposeAsync(unused -> take(request.get()), workers.of(Workers.Task.REFRESH))
                        .exceptionally(this::failed));
        queued.whenComplete((result, failure) -> {
            lanes.remove(lane, queued);
            unfinished.decrementAndGet();
        });
    }

    private CompletableFuture<String> take(RunState first) {
        RunState begun = runSteps.apart().begin(first);
        boolean again = begun.next() == RunState.Next.PREPARE;
        if (again) {
            submit(begun);
        }
        return again || begun.hasEnded()
                ? CompletableFuture.completedFuture(report(begun))
                : CompletableFuture.supplyAsync(
                        () -> {
                            try (LocalRunner runner = new LocalRunner(workers.threads(), Progress.SILENT)) {
                                runSteps.apart().finish(begun, runner);
                            }
                            return report(begun);
                        },
                        workers.of(begun.apart() == null ? Workers.Task.TRAINING : Workers.Task.STUDY));
    }

    private String report(RunState run) {
        runs.find(run.plant(), run.run(), clock.instant())
                .ifPresent(ended -> LOG.log(
                        ended.status() == Runs.Status.FAILED ? Logger.Level.WARN : Logger.Level.INFO,
                        run.plant() + ": " + ended.cause() + ", " + Spelling.name(ended.status())
                                + (ended.reason() == null ? "" : ": " + ended.reason())));
        return run.run();
    }

    /** A full disk must not end the service; the next hour tries again. */
    private String failed(Throwable failure) {
        if (!workers.isClosed() && said.add(failure.toString())) {
            LOG.error("a run could not be made or recorded", failure);
        }
        return "";
    }

    boolean isBusy(String plant) {
        return lanes.containsKey(plant);
    }

    /** Runs that are under way, or wait for their turn. */
    int unfinished() {
        return unfinished.get();
    }

    @Override
    public void close() {
        workers.close();
    }
}
