package dev.morrow.service;

import dev.morrow.input.config.PullSpec;
import dev.morrow.input.pull.Puller;
import dev.morrow.plant.Plant;
import dev.morrow.store.Precedence;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Pulls the readings of each plant on disk that names a source. It has its own thread, so a slow source holds up no run. */
public final class PullSchedule implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(PullSchedule.class);
    private static final Duration POLL = Duration.ofSeconds(2);

    private final FolderPlants plants;
    private final Puller puller;
    private final Duration every;
    private final Clock clock;
    private final Consumer<String> arrived;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, LastPull> lastPulls = new HashMap<>();

    private record LastPull(PullSpec spec, Instant at) {}

    /** @param arrived hears the name of a plant that has new readings */
    public PullSchedule(FolderPlants plants, Puller puller, Duration every, Clock clock, Consumer<String> arrived) {
        this.plants = plants;
        this.puller = puller;
        this.every = every;
        this.clock = clock;
        this.arrived = arrived;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from poll.
    public void start() {
        thread.scheduleWithFixedDelay(this::poll, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void poll() {
        plants.specs().forEach((name, spec) -> {
            PullSpec pullSpec = spec.pull();
            LastPull last = lastPulls.get(name);
            Instant now = clock.instant();
            if (pullSpec != null
                    && (last == null || !last.spec.equals(pullSpec) || !Precedence.isWithin(every, last.at, now))) {
                lastPulls.put(name, new LastPull(pullSpec, now));
                pull(spec.plant(), pullSpec, now);
            }
        });
    }

    private void pull(Plant plant, PullSpec pullSpec, Instant now) {
        try {
            Optional<String> before = Puller.trouble(puller.store(), plant);
            Puller.Result result = puller.pull(plant, pullSpec, now);
            result.trouble().ifPresent(trouble -> LOG.warn(plant.name() + ": " + trouble));
            // A run also carries new trouble, or its end, into the forecast's warnings.
            if (result.changed() > 0 || before.isPresent() != result.trouble().isPresent()) {
                arrived.accept(plant.name());
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.error(plant.name() + ": pulled readings could not be stored", e);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
