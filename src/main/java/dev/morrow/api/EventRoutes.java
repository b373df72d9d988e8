package dev.morrow.api;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.events.EventLog;
import dev.morrow.input.events.SentEvents;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Event;
import dev.morrow.report.EventsJson;
import dev.morrow.service.PlantCatalog;
import dev.morrow.service.Runs;
import dev.morrow.store.Json;
import dev.morrow.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jboss.logging.Logger;

/** The routes that list, declare and withdraw a plant's events. */
record EventRoutes(Store store, PlantCatalog plants, Host host, Clock clock) {
    private static final Logger LOG = Logger.getLogger(EventRoutes.class);

    Response list(Api.Call call) {
        ZoneId zone = new Specs(store, plants).of(call).plant().timezone();
        EventsJson events =
                EventsJson.of(new EventLog(store, call.plant()).read().standing(), zone, clock.instant());
        return call.request().wantsCsv() ? Response.of(200, "text/csv", events.csv()) : Response.json(events);
    }

    /** Answers in the shape that it was asked in: with one event, or with a list. */
    Response declare(Api.Call call) {
        Specs specs = new Specs(store, plants);
        ZoneId zone = specs.of(call).plant().timezone();
        SentEvents sent =
                Problem.onBadInput(400, () -> SentEvents.read(call.request().bytes(), zone));
        Instant now = clock.instant();
        specs.requireUnrenamed(call.plant(), "events");
        EventLog.Content log =
                Problem.onBadInput(409, () -> new EventLog(store, call.plant()).declare(sent.events(), now));
        // A rename that has begun meanwhile may have missed them, so they are not acknowledged.
        specs.requireUnrenamed(call.plant(), "events");
        refresh(call.plant(), now);
        Set<Event> declared = Set.copyOf(sent.events());
        EventsJson stored = EventsJson.of(
                log.standing().stream()
                        .filter(entry -> !entry.filed() && declared.contains(entry.event()))
                        .toList(),
                zone,
                now);
        return Response.of(
                201,
                "application/json",
                Json.pretty(sent.single() ? stored.events().get(0) : stored));
    }

    Response withdraw(Api.Call call) {
        ZoneId zone = new Specs(store, plants).of(call).plant().timezone();
        String id = call.names().get(1);
        EventLog log = new EventLog(store, call.plant());
        List<EventLog.Entry> found = log.read().standing().stream()
                .filter(entry -> entry.event().id().equals(id))
                .toList();
        EventLog.Entry sent = found.stream()
                .filter(entry -> !entry.filed())
                .findFirst()
                .orElseThrow(() -> found.isEmpty()
                        ? new Problem(404, call.plant() + " has no event " + BadInputException.quote(id) + ".")
                        : new Problem(
                                409, "This event is in the plant's " + PlantFolder.EVENTS + ". Remove its row there."));
        Instant now = clock.instant();
        log.withdraw(id, now);
        refresh(call.plant(), now);
        return Response.json(EventsJson.of(List.of(sent), zone, now).events().get(0));
    }

    /** The plant's own forecast follows the log at once. Lists and totals take a run. */
    private void refresh(String plant, Instant now) {
        try {
            host.start(new Runs(store)
                    .request(plant, "changed events", UUID.randomUUID().toString(), now, false, now));
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s: the events are stored, but totals wait for the next run", plant);
        }
    }
}
