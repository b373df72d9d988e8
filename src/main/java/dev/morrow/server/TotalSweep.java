package dev.morrow.server;

import dev.morrow.service.Fleet;
import dev.morrow.service.GateTotals;
import dev.morrow.service.PlantCatalog;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Puts each day's totals away as their gate passes, which on AWS the sweep does. */
final class TotalSweep implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TotalSweep.class);
    private static final int EVERY_SECONDS = 60;

    private final Fleet fleet;
    private final GateTotals totals;
    private final Clock clock;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Set<String> said = new HashSet<>();

    TotalSweep(Store store, PlantCatalog plants, Clock clock) {
        this.fleet = new Fleet(store, plants);
        this.totals = new GateTotals(store, fleet);
        this.clock = clock;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from poll.
    void start() {
        thread.scheduleWithFixedDelay(this::poll, EVERY_SECONDS, EVERY_SECONDS, TimeUnit.SECONDS);
    }

    void poll() {
        try {
            Instant now = clock.instant();
            totals.sweep(fleet.statuses(fleet.names(), now), now);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!thread.isShutdown() && said.add(e.toString())) {
                LOG.error("the totals at the gate could not be put away", e);
            }
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
