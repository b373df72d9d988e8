package dev.morrow.service;

import static java.util.Objects.requireNonNull;

import dev.morrow.input.Background;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.store.Documents;
import dev.morrow.store.Key;
import dev.morrow.store.Store;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The status of all plants, for a few requests of the store. One listing tells which summaries have changed, and only those are
 * read. What has been read is kept in memory, and in an index for the next process.
 */
public final class Fleet {
    private static final Pattern AROUND_NAME = Pattern.compile("^" + PlantSummary.FOLDER + "|\\.json$");

    private static final Key<Index> INDEX = Key.of("fleet/index.json", "index of plants", Index.class, "Delete it");

    /** A request to S3 is mostly waiting. */
    private static final int READERS = 16;

    private final Store store;
    private final PlantCatalog plants;
    private final Map<String, Known> known = new ConcurrentHashMap<>();
    private boolean indexRead;
    private int unsaved;

    record Known(String stamp, PlantStatus status) {}

    record Index(List<Known> plants) {}

    public Fleet(Store store, PlantCatalog plants) {
        this.store = store;
        this.plants = plants;
    }

    public List<String> names() {
        return plants.names();
    }

    /** A plant that no run has got through yet is asked itself, so that its group's total can name it as missing. */
    private @Nullable String group(PlantStatus status) {
        if (status.group() != null || (status.files() != null && status.outlook() != null)) {
            return status.group();
        }
        return spec(status.name()).map(PlantSpec::group).orElse(null);
    }

    /** Of the group, or with null all. */
    List<PlantStatus> members(List<PlantStatus> statuses, @Nullable String group) {
        return statuses.stream()
                .filter(status -> group == null || group.equals(group(status)))
                .toList();
    }

    /** Each group that the plants have, and null for them all. */
    static Set<@Nullable String> groups(List<PlantStatus> statuses) {
        Set<@Nullable String> groups = new LinkedHashSet<>();
        groups.add(null);
        statuses.forEach(status -> groups.add(status.group()));
        return groups;
    }

    /** Empty if it cannot be read. */
    Optional<PlantSpec> spec(String plant) {
        try {
            return plants.spec(plant);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** The stamp of each plant's summary, by name. */
    public Map<String, String> stamps() {
        Map<String, String> stamps = new HashMap<>();
        for (Store.Listed file : store.listing(PlantSummary.FOLDER)) {
            stamps.put(AROUND_NAME.matcher(file.key()).replaceAll(""), file.stamp());
        }
        return stamps;
    }

    public List<PlantStatus> statuses(List<String> names, Instant now) {
        return statuses(names, stamps(), now);
    }

    List<PlantStatus> statuses(List<String> names, Map<String, String> stamps, Instant now) {
        readIndex();
        Map<String, PlantStatus> found = new HashMap<>();
        names.stream()
                .map(known::get)
                .filter(kept -> kept != null && kept.stamp.equals(stamps.get(kept.status.name())))
                .forEach(kept -> found.put(kept.status.name(), kept.status));
        List<String> changed =
                names.stream().filter(name -> !found.containsKey(name)).toList();
        for (PlantStatus status :
                read(changed, name -> PlantSummary.load(store, name, now).status())) {
            found.put(status.name(), status);
            Optional.ofNullable(stamps.get(status.name()))
                    .ifPresent(stamp -> known.put(status.name(), new Known(stamp, status)));
        }
        saveIndex((int) changed.stream().filter(stamps::containsKey).count(), stamps.keySet());
        List<Notice> ofStore = store.trouble().stream().toList();
        return names.stream()
                .map(name -> requireNonNull(found.get(name))
                        .with(plants.notices(name))
                        .with(ofStore))
                .toList();
    }

    /** In order, with several under way at once where they are many. */
    public static <T> List<T> read(List<String> names, Function<String, T> reader) {
        int each = Math.max(4, (names.size() + READERS - 1) / READERS);
        if (names.size() <= each) {
            return names.stream().map(reader).toList();
        }
        List<Background<List<T>>> parts = IntStream.iterate(0, first -> first < names.size(), first -> first + each)
                .mapToObj(first ->
                        Background.start(() -> names.subList(first, Math.min(names.size(), first + each)).stream()
                                .map(reader)
                                .toList()))
                .toList();
        return parts.stream().flatMap(part -> part.get().stream()).toList();
    }

    private synchronized void readIndex() {
        if (!indexRead) {
            Documents.unlessDamaged(() -> new Documents(store).find(INDEX))
                    .ifPresent(index -> index.plants.forEach(kept -> known.putIfAbsent(kept.status.name(), kept)));
            indexRead = true;
        }
    }

    /** Once reading it would save the next process more requests than writing it costs. */
    private void saveIndex(int changed, Set<String> existing) {
        synchronized (this) {
            unsaved += changed;
            if (unsaved < Math.max(20, known.size() / 2)) {
                return;
            }
            unsaved = 0;
        }
        known.keySet().retainAll(existing);
        try {
            new Documents(store).update(INDEX, unused -> new Index(List.copyOf(known.values())));
        } catch (UncheckedIOException e) {
            Logger.getLogger(Fleet.class).warn("the index of plants could not be saved: " + e.getMessage());
        }
    }
}
