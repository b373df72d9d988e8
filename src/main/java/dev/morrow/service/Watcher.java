package dev.morrow.service;

import dev.morrow.pipeline.LocalRunner;
import dev.morrow.plant.Spelling;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Does for folders what events and the state machine do in the cloud: one run at a time, as files change and hours pass. */
public final class Watcher implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** On the hour, so that a new day has its forecast soon after midnight in any zone. */
    private static final Duration SCHEDULE = Duration.ofHours(1);

    private static final Duration RUNS_KEPT = Duration.ofDays(7);

    private final FolderPlants plants;
    private final RunSteps runSteps;
    private final LocalRunner runner;
    private final Runs runs;
    private final Clock clock;
    private final Consumer<String> log;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Set<String> said = new HashSet<>();
    private final Map<String, String> handled = new HashMap<>();
    private Map<String, String> seen;
    private long period;

    public Watcher(
            Store store,
            FolderPlants plants,
            RunSteps runSteps,
            LocalRunner runner,
            Clock clock,
            Consumer<String> log) {
        this.plants = plants;
        this.runSteps = runSteps;
        this.runner = runner;
        this.runs = new Runs(store);
        this.clock = clock;
        this.log = log;
        seen = plants.scan(complaint -> {});
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from poll.
    public void start() {
        thread.scheduleWithFixedDelay(this::poll, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void submit(RunState run) {
        thread.execute(() -> guarded(() -> take(run)));
    }

    void poll() {
        guarded(() -> {
            Map<String, String> before = seen;
            seen = plants.scan(this::sayOnce);
            long now = clock.instant().getEpochSecond() / SCHEDULE.toSeconds();
            boolean due = now != period;
            period = now;
            // A file that is still being written changes between two looks.
            seen.forEach((plant, files) -> {
                if (files.equals(before.get(plant)) && (due || !files.equals(handled.get(plant)))) {
                    String earlier = handled.put(plant, files);
                    guarded(() -> request(
                            plant, earlier == null ? "start" : files.equals(earlier) ? "schedule" : "changed files"));
                }
            });
        });
    }

    private void request(String plant, String cause) {
        Instant now = clock.instant();
        take(runs.request(plant, cause, UUID.randomUUID().toString(), now, false, now));
        runs.forget(plant, now.minus(RUNS_KEPT));
    }

    private void take(RunState run) {
        runSteps.follow(run, runner);
        runs.find(run.plant(), run.run(), clock.instant())
                .ifPresent(ended -> log.accept(run.plant() + ": " + ended.cause() + ", " + Spelling.name(ended.status())
                        + (ended.reason() == null ? "" : ": " + ended.reason())));
    }

    /** A full disk must not end the watch; the next hour tries again. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            sayOnce("a run could not be recorded: " + e.getMessage());
        }
    }

    private void sayOnce(String message) {
        if (said.add(message)) {
            log.accept(message);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
