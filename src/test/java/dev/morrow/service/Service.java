package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.store.Store;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A service of one plant, named roof, whose runs happen at the instants that a test gives. */
public final class Service {
    public final Store store;
    public final Path folder;
    public Client weather = Client.of(System.getenv());

    public Service(Store store, Path folder) {
        this.store = store;
        this.folder = folder;
    }

    public FolderPlants plants() {
        FolderPlants plants = new FolderPlants(List.of(folder), store);
        plants.scan(complaint -> {});
        return plants;
    }

    public Runs.Run attempt(Instant now) {
        return attempt(store, now);
    }

    private Runs.Run attempt(Store through, Instant now) {
        RunState state =
                new Runs(through).request("roof", "test", UUID.randomUUID().toString(), now, false, now);
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            new RunSteps(through, plants(), weather, new RunSteps.Policy(7, 1), Clock.fixed(now, ZoneOffset.UTC))
                    .follow(state, runner);
        }
        return new Runs(store).find("roof", state.run(), now).orElseThrow();
    }

    public Runs.Run run(Instant now) {
        Runs.Run run = attempt(now);
        assertThat(run.status()).as(run.reason()).isEqualTo(Runs.Status.SUCCEEDED);
        return run;
    }

    /** Whether a run comes to its end if it is killed after so many writes. */
    public boolean survives(Instant now, int writes) {
        AtomicInteger left = new AtomicInteger(writes);
        try {
            return attempt(
                                    watched(call -> {
                                        if (call.matches("(write|delete) .*") && left.getAndDecrement() <= 0) {
                                            throw new Killed();
                                        }
                                    }),
                                    now)
                            .status()
                    == Runs.Status.SUCCEEDED;
        } catch (Killed e) {
            return false;
        }
    }

    /** The calls that a run makes on the store, such as "read models/roof/current-standard.json". */
    public List<String> calls(Instant now) {
        List<String> calls = new CopyOnWriteArrayList<>();
        assertThat(attempt(watched(calls::add), now).status()).isEqualTo(Runs.Status.SUCCEEDED);
        return calls;
    }

    private Store watched(Consumer<String> watcher) {
        return (Store) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, args) -> {
                    if (!method.getName().equals("locate")) {
                        watcher.accept(method.getName() + " " + args[0]);
                    }
                    return method.isDefault()
                            ? java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, args)
                            : method.invoke(store, args);
                });
    }

    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    public IssuedForecast live() {
        return new ForecastStore(store).latest("roof").orElseThrow();
    }

    public TrackRecord record() {
        return new TrackRecords(store).find("roof").orElseThrow();
    }
}
