package dev.morrow.history;

import dev.morrow.input.HistoryInput;
import dev.morrow.input.Part;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.PowerSummary;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.OpenMeteoSpec;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.events.EventLog;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.input.openmeteo.OpenMeteo;
import dev.morrow.input.openmeteo.SatelliteLight;
import dev.morrow.input.pull.Puller;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.input.readings.SentDays;
import dev.morrow.method.Settings;
import dev.morrow.plant.Event;
import dev.morrow.plant.Events;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import dev.morrow.store.CachingStore;
import dev.morrow.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a plant's history from all its inputs.
 *
 * @param weather null to use only the weather that has been fetched already
 */
public record Intake(Store store, @Nullable Client weather, Instant now) {
    /**
     * Reads every input, for one command.
     *
     * @param options over those of plant.yaml, for their gate
     * @param origin of a forecast within a past day, if one is to be made
     */
    public PlantData read(PlantFolder folder, Settings options, @Nullable Instant origin) {
        PlantSpec spec = folder.spec();
        Inventory inventory = new Inventory(Map.of());
        inventory.declare(events(folder, spec, doubt -> inventory.warn(List.of(doubt))));
        gather(inventory, folder, folder.inputs(spec), spec, options.over(spec.settings()), origin);
        SortedMap<String, List<Part>> parts = new TreeMap<>();
        inventory.parsed().forEach((name, input) -> parts.put(name, List.of(input.part())));
        return inventory.assemble(folder.place(), spec, parts);
    }

    /** For a command: those of the plant's file, and those that a service has been sent. */
    public Events events(PlantFolder folder, PlantSpec spec, Consumer<Notice> doubts) {
        Stream<Event> sent = new EventLog(store, spec.plant().name())
                .read().entries().stream().filter(entry -> !entry.filed()).map(entry -> entry.asHeard(now));
        return new Events(
                Stream.concat(folder.events(spec, doubts).stream(), sent).toList());
    }

    /** Reads only what has changed since the last run, for a service. */
    public StoredHistory update(PlantFolder folder, PlantSpec spec) {
        StoredHistory history = new StoredHistory(store, folder.place(), spec);
        // First, so that an event counts at its gate even if another file fails this run.
        List<Event> filed = folder.events(spec, doubt -> history.inventory().warn(List.of(doubt)));
        return update(
                history,
                folder,
                folder.inputs(spec),
                new EventLog(store, spec.plant().name()).sync(filed, now));
    }

    /** The same for a query, which stores nothing, and passes over a broken file if it is tolerant. */
    public static StoredHistory peek(Store store, PlantFolder folder, PlantSpec spec, Instant now, boolean tolerant) {
        Stream<HistoryInput> files = folder.inputs(spec).stream().map(file -> tolerant ? file.orEmpty() : file);
        Store scratch = CachingStore.scratch(store);
        EventLog.Content events =
                new EventLog(store, spec.plant().name()).find().orElse(EventLog.Content.EMPTY);
        return new Intake(scratch, null, now)
                .update(new StoredHistory(scratch, folder.place(), spec), folder, files.toList(), events);
    }

    private StoredHistory update(
            StoredHistory history, PlantFolder folder, List<HistoryInput> files, EventLog.Content events) {
        PlantSpec spec = history.spec();
        history.inventory().declare(events.events(now));
        gather(history.inventory(), folder, files, spec, spec.settings(), null);
        history.commit();
        return history;
    }

    private void gather(
            Inventory inventory,
            PlantFolder folder,
            List<HistoryInput> files,
            PlantSpec spec,
            Settings settings,
            @Nullable Instant origin) {
        Plant plant = spec.plant();
        inventory.add(files);
        inventory.warn(folder.warnings(spec));
        inventory.warn(inventory.events().pending(now, plant.timezone()));
        List<PowerSummary> ofFiles = inventory.power();
        PowerSummary.checkUnit(ofFiles, plant, spec.power().options());
        inventory.add(new SentDays(new ReadingLog(store, spec), ofFiles).inputs());
        inventory.setStraysAside(now, plant.timezone());
        inventory.watch(new FeedWatch(plant, inventory.power(), now), now);
        if (spec.pull() != null) {
            inventory.warn(Puller.trouble(store, plant).map(NoticeKind.PULL_FAILED::of).stream()
                    .toList());
        }
        List<PowerSummary> power = inventory.power();
        power.forEach(file -> inventory.warn(file.futureWarning(now).stream().toList()));
        LocalDate first = pastDay(power.stream().map(PowerSummary::from).min(Instant::compareTo), plant);
        LocalDate last =
                pastDay(power.stream().map(file -> file.until().minusSeconds(1)).max(Instant::compareTo), plant);
        if (spec.satellite() && !power.isEmpty()) {
            SatelliteLight light = new SatelliteLight(store, plant, now);
            inventory.warn(light.update(weather, first, last));
            inventory.add(light.inputs());
        }
        OpenMeteoSpec asked = spec.openMeteo();
        if (asked != null) {
            OpenMeteo service = new OpenMeteo(store, plant, asked, spec.extraWeather(), now);

            List<HistoryInput> own = files.stream()
                    .filter(file -> file.content() == Content.WEATHER)
                    .toList();
            inventory.warn(
                    service.update(weather, first, last, own.isEmpty() && !power.isEmpty(), () -> reachAhead(own)));
            inventory.add(service.inputs(day -> Stream.concat(
                            Stream.of(ForecastOrigin.due(day.plusDays(1), plant.timezone(), settings.issueTime())),
                            Stream.ofNullable(origin))
                    .toList()));
        }
    }

    private boolean reachAhead(List<HistoryInput> weatherFiles) {
        return !weatherFiles.isEmpty()
                && HistoryInput.read(weatherFiles).stream()
                        .flatMap(file -> file.part().weather().stream())
                        .flatMap(layer -> layer.columns().values().stream())
                        .anyMatch(column ->
                                column.knownUntil().filter(now::isBefore).isPresent());
    }

    private LocalDate pastDay(Optional<Instant> instant, Plant plant) {
        return LocalDate.ofInstant(instant.filter(now::isAfter).orElse(now), plant.timezone());
    }
}
