package dev.morrow.lambda;

import dev.morrow.forecast.ForecastStore;
import dev.morrow.input.PlantFolder;
import dev.morrow.plant.Column;
import dev.morrow.service.Fleet;
import dev.morrow.service.GateTotals;
import dev.morrow.service.PlantStatus;
import dev.morrow.service.PlantSummary;
import dev.morrow.service.Retries;
import dev.morrow.service.RunState;
import dev.morrow.service.Runs;
import dev.morrow.service.StoredPlants;
import dev.morrow.service.Totals;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out what the queue delivers. A run goes to the state machine only if it has to train, or has failed. */
final class Dispatcher {
    private static final int PLANTS_PER_TASK = 100;
    private static final double SECONDS_PER_PLANT = 2;

    private final Cloud cloud;
    private final StoredPlants plants;
    private final Runs runs;
    private final Fleet fleet;

    Dispatcher(Cloud cloud) {
        this.cloud = cloud;
        plants = new StoredPlants(cloud.store());
        runs = new Runs(cloud.store());
        fleet = new Fleet(cloud.store(), plants);
    }

    /** Spreads a tick's plants over time: a few get their forecasts at once, and thousands do not all start together. */
    void schedule(Instant tick) {
        List<String> names = plants.names();
        double apart = Math.min(SECONDS_PER_PLANT, 60.0 * cloud.spreadMinutes() / Math.max(1, names.size()));
        cloud.queue().send(slices(names, tick, apart));
    }

    private static List<QueuedTask> slices(List<String> names, @Nullable Instant tick, double secondsPerPlant) {
        return IntStream.iterate(0, first -> first < names.size(), first -> first + PLANTS_PER_TASK)
                .mapToObj(first -> new QueuedTask(
                        (int) (first * secondsPerPlant),
                        null,
                        names.subList(first, Math.min(names.size(), first + PLANTS_PER_TASK)),
                        tick))
                .toList();
    }

    void carryOut(QueuedTask task) {
        RunState run = task.run();
        List<String> names = task.plants();
        if (task.waitSeconds() > 0) {
            cloud.queue().send(List.of(task));
        } else if (run != null) {
            take(run);
        } else if (names != null) {
            lookAt(names, task.tick());
        } else {
            sweep();
        }
    }

    private void take(RunState run) {
        // The queue may deliver a message twice.
        if (runs.hasEnded(run)) {
            return;
        }
        RunState next;
        try {
            next = Log.timed("refresh", run.plant(), run.run(), () -> cloud.prepare(run));
            boolean waits = next.next() == RunState.Next.TRAIN
                    ? next.delaySeconds() > 0
                    : !next.run().equals(run.run());
            if (waits) {
                cloud.start(next);
                return;
            }
        } catch (RuntimeException e) {
            // The state machine retries within seconds, where the queue would take an hour, and records a failure that
            // lasts.
            cloud.execute(run);
            return;
        }
        // A failed execution sounds the alarm, which the first failure has done.
        boolean told = next.next() == RunState.Next.FAILED && new Retries(runs).followsAFailure(run);
        if (next.next() != RunState.Next.DONE && !told) {
            cloud.execute(next);
        }
    }

    /** One plant's trouble stops no other. It is thrown at the end, so that the task comes again. */
    private void lookAt(List<String> names, @Nullable Instant tick) {
        List<RuntimeException> failures = new CopyOnWriteArrayList<>();
        List<RunState> due = Fleet.read(names, name -> {
                    try {
                        return dueRun(name, tick);
                    } catch (RuntimeException e) {
                        failures.add(e);
                        return Optional.<RunState>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        cloud.queue().send(Column.list(due.size(), i -> QueuedTask.of(due.get(i), (int) (i * SECONDS_PER_PLANT))));
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private Optional<RunState> dueRun(String plant, @Nullable Instant tick) {
        Instant now = cloud.clock().instant();
        if (tick != null && plants.fetchesWeather(plant)) {
            return Optional.of(runs.request(plant, "schedule", "schedule", tick, false, now));
        }
        PlantFolder folder = plants.folder(plant);
        String files = folder.stamp();
        // The same files give the same run, however often they are found.
        Instant savedAt = folder.files().values().stream()
                .flatMap(file -> Stream.ofNullable(file.stamp().savedAt()))
                .max(Comparator.naturalOrder())
                .orElse(null);
        if (savedAt == null) {
            return Optional.empty();
        }
        return new Retries(runs)
                .next(plant, new ForecastStore(cloud.store()).hasLive(plant), now)
                .or(() -> PlantSummary.hasSeen(cloud.store(), plant, files)
                        ? Optional.empty()
                        : Optional.of(runs.request(
                                plant,
                                "files that no event announced",
                                files,
                                tick == null ? savedAt : tick,
                                false,
                                now)));
    }

    /** Finds the plants that have no forecast, a failed run or stale weather, and stores the totals that are due. */
    private void sweep() {
        Instant now = cloud.clock().instant();
        List<PlantStatus> statuses = fleet.statuses(plants.names(), now);
        List<String> unseen = statuses.stream()
                .filter(status -> status.files() == null
                        || status.outlook() == null
                        || status.run(now)
                                .filter(run -> run.status() == Runs.Status.FAILED)
                                .isPresent())
                .map(PlantStatus::name)
                .toList();
        cloud.queue().send(slices(unseen, null, 0));
        List<String> stale = statuses.stream()
                .filter(status -> status.hasStaleWeather(now))
                .map(PlantStatus::name)
                .toList();
        if (!stale.isEmpty()) {
            Log.alarm("stale weather", stale);
        }
        new GateTotals(cloud.store(), fleet).sweep(statuses, now);
        new Totals(cloud.store(), fleet).storeLargeOnes(statuses, now);
    }
}
