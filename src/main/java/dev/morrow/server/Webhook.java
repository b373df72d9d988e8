package dev.morrow.server;

import dev.morrow.input.http.Http;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.service.Fleet;
import dev.morrow.service.PlantCatalog;
import dev.morrow.service.PlantStatus;
import dev.morrow.service.Runs;
import dev.morrow.store.Documents;
import dev.morrow.store.Json;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Posts each alert to the operator's address when it first appears. One that cannot be delivered is tried again. */
public final class Webhook implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Webhook.class);
    private static final Key<Announced> KEY =
            Key.of("fleet/announced.json", "list of alerts", Announced.class, "Delete it");
    private static final int SECONDS = 10;

    private final URI address;
    private final Documents documents;
    private final Fleet fleet;
    private final Clock clock;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private String lastTrouble = "";

    /** Kept in the store, so that a restart repeats none. */
    record Announced(List<String> alerts) {}

    /** Chat services show the field {@code text}. */
    record Message(String plant, String alert, Instant at, String text, Notice notice) {}

    public Webhook(String address, Store store, PlantCatalog plants, Clock clock) {
        this.address = parse(address);
        this.documents = new Documents(store);
        this.fleet = new Fleet(store, plants);
        this.clock = clock;
    }

    /** The address often holds a secret, so no message repeats it. */
    private static URI parse(String address) {
        try {
            URI parsed = new URI(address);
            if (address.matches("https?://.+") && parsed.getHost() != null) {
                return parsed;
            }
        } catch (URISyntaxException e) {
            // Refused below.
        }
        throw new BadInputException("the webhook is not an address. Write it like https://example.org/alerts.");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing escapes from announce.
    public void start() {
        thread.scheduleWithFixedDelay(this::announce, SECONDS, SECONDS, TimeUnit.SECONDS);
    }

    void announce() {
        try {
            Instant now = clock.instant();
            Map<String, Message> current = new LinkedHashMap<>();
            Set<String> running = new HashSet<>();
            List<String> before =
                    documents.findIntact(KEY).map(Announced::alerts).orElse(List.of());
            Set<String> sent = new TreeSet<>(before);
            for (PlantStatus status : fleet.statuses(fleet.names(), now)) {
                status.run(now)
                        .filter(run -> run.status() == Runs.Status.RUNNING)
                        .ifPresent(run -> running.add(status.name()));
                for (Notice alert : status.alerts(now)) {
                    String key = status.name() + " " + alert.id();
                    String text = (status.name() + ": " + alert.text()).replace("<", "‹");
                    current.put(key, new Message(status.name(), alert.text(), now, text, alert));
                    // Format 2 knew an alert by its sentence, less the numbers.
                    if (sent.remove(status.name() + " " + alert.text().replaceAll("[\\d.]+", ""))) {
                        sent.add(key);
                    }
                }
            }

            sent.removeIf(
                    alert -> !current.containsKey(alert) && !running.contains(alert.substring(0, alert.indexOf(' '))));
            try {
                for (Map.Entry<String, Message> alert : current.entrySet()) {
                    if (!sent.contains(alert.getKey())) {
                        post(alert.getValue());
                        sent.add(alert.getKey());
                    }
                }
            } finally {
                if (!before.equals(List.copyOf(sent))) {
                    documents.update(KEY, unused -> new Announced(List.copyOf(sent)));
                }
            }
            lastTrouble = "";
        } catch (IOException | RuntimeException e) {
            String trouble = e.toString().replace(address.toString(), "its address");
            if (!trouble.equals(lastTrouble)) {
                LOG.warn("alerts could not be posted to the webhook, and will be tried again: " + trouble);
            }
            lastTrouble = trouble;
        }
    }

    private void post(Message message) throws IOException {
        Map<String, String> headers = Map.of("content-type", "application/json");
        int status = Http.send(address.toString(), headers, Json.pretty(message), Duration.ofSeconds(SECONDS))
                .status();
        if (status / 100 != 2) {
            throw new IOException("it answered " + status);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
