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
import org.jboss.logging.Logger;

/** Does for folders what events and the state machine do in the cloud: one run at a time, as files change and hours pass. */
public final class Watcher implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Watcher.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** On the hour, so that a new day has its forecast soon after midnight in any zone. */
    private static final Duration SCHEDULE = Duration.ofHours(1);

    /** A file that is still being written changes between two looks. One that a logger keeps writing never rests. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private static final Duration RUNS_KEPT = Duration.ofDays(7);

    private final FolderPlants plants;
    private final RunSteps runSteps;
    private final LocalRunner runner;
    private final Runs runs;
    private final Clock clock;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Set<String> said = new HashSet<>();
    private final Map<String, LastRun> lastRuns = new HashMap<>();
    private final Map<String, Instant> waitingSince = new HashMap<>();
    private Map<String, String> seen;

    /** The state of a plant's files at its last run, and the period of the schedule in which that fell. */
    private record LastRun(String files, long period) {}

    public Watcher(Store store, FolderPlants plants, RunSteps runSteps, LocalRunner runner, Clock clock) {
        this.plants = plants;
        this.runSteps = runSteps;
        this.runner = runner;
        this.runs = new Runs(store);
        this.clock = clock;
        seen = plants.scan(complaint -> {});
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from poll.
    public void start() {
        thread.scheduleWithFixedDelay(this::poll, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from guarded.
    public void submit(RunState run) {
        thread.schedule(() -> guarded(() -> take(run)), run.delaySeconds(), TimeUnit.SECONDS);
    }

    void poll() {
        guarded(() -> {
            Map<String, String> before = seen;
            seen = plants.scan(complaint -> {
                if (said.add(complaint)) {
                    LOG.warn(complaint);
                }
            });
            seen.forEach((plant, files) -> guarded(() -> runIfDue(plant, files, files.equals(before.get(plant)))));
        });
    }

    private void runIfDue(String plant, String files, boolean atRest) {
        Instant now = clock.instant();
        LastRun ours = new LastRun(files, now.getEpochSecond() / SCHEDULE.toSeconds());
        LastRun last = lastRuns.get(plant);
        if (ours.equals(last)
                || (!atRest
                        && waitingSince
                                .computeIfAbsent(plant, unused -> now)
                                .plus(LONGEST_WAIT)
                                .isAfter(now))) {
            return;
        }
        waitingSince.remove(plant);
        lastRuns.put(plant, ours);
        String cause = last == null ? "start" : files.equals(last.files) ? "schedule" : "changed files";
        take(runs.request(plant, cause, UUID.randomUUID().toString(), now, false, now));
        if (last == null || last.period != ours.period) {
            runs.forget(plant, now.minus(RUNS_KEPT));
        }
    }

    private void take(RunState run) {
        runSteps.follow(run, runner);
        runs.find(run.plant(), run.run(), clock.instant())
                .ifPresent(ended -> LOG.log(
                        ended.status() == Runs.Status.FAILED ? Logger.Level.WARN : Logger.Level.INFO,
                        run.plant() + ": " + ended.cause() + ", " + Spelling.name(ended.status())
                                + (ended.reason() == null ? "" : ": " + ended.reason())));
    }

    /** A full disk must not end the watch; the next hour tries again. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            if (said.add(e.toString())) {
                LOG.error("a run could not be made or recorded", e);
            }
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
