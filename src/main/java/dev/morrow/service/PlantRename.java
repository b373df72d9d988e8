package dev.morrow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantName;
import dev.morrow.input.events.EventLog;
import dev.morrow.input.reader.Bytes;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.registry.Provenance;
import dev.morrow.store.Digest;
import dev.morrow.store.Documents;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves all that is stored for a plant to another name. Each object is written before its original is removed, so it can be killed
 * and repeated at any point.
 */
public final class PlantRename {
    private static final List<String> MOVED =
            List.of("readings/", "events/", "forecasts/", "models/", "weather/", "scores/", "runs/");

    private final Store store;
    private final Documents documents;
    private final String from;
    private final String to;
    private final @Nullable Path folder;
    private final LastFolder last;
    private final boolean ofCopy;

    /** A model is tied to a hash of plant.yaml, which has the name in it. */
    private final Map<String, String> specHashes = new HashMap<>();

    /**
     * Refuses what cannot be done, and changes nothing yet.
     *
     * @param folder null if the plant is in a bucket, or is known by its name alone
     * @param merge whether what another plant has stored under the new name may be added to
     */
    public PlantRename(Store store, String from, String to, @Nullable Path folder, boolean merge) {
        this.store = store;
        this.documents = new Documents(store);
        this.from = from;
        this.to = to;
        this.folder = folder;
        if (!Plant.isName(to) || to.equals(from)) {
            throw new BadInputException(BadInputException.quote(to) + " cannot be the new name of " + from
                    + ". Choose another, of up to 40 of a-z, 0-9 and -.");
        }
        Optional<LastFolder> known = LastFolder.find(store, from);
        if (folder == null && known.filter(found -> found.renamedTo() == null).isEmpty() && !hasAnything(store, from)) {
            throw BadInputException.in(
                    store.locate(""),
                    "nothing is stored for " + from,
                    "Check the name and --store, or give the plant's folder");
        }
        String yaml = yaml().or(() -> known.map(LastFolder::yaml)).orElse("");
        String location = folder != null
                ? FolderPlants.location(folder)
                : known.map(LastFolder::location).orElse("once " + from);
        boolean own = LastFolder.find(store, to)
                .filter(theirs -> theirs.location().equals(location))
                .isPresent();
        if (!merge && !own && hasAnything(store, to)) {
            throw BadInputException.in(
                    store.locate(""),
                    "there is a plant named " + to + " already",
                    "Choose another name; or if it is the same plant, give --merge");
        }
        last = new LastFolder(location, yaml.isEmpty() ? "" : PlantName.changed(PlantFolder.SPEC, yaml, to), null);
        ofCopy = folder != null
                && lastFolder(store, from, from)
                        .filter(served -> !FolderPlants.location(served).equals(location))
                        .isPresent();
        last.spec()
                .ifPresent(spec -> new LastFolder(location, PlantName.changed(PlantFolder.SPEC, yaml, from), null)
                        .spec()
                        .ifPresent(old -> specHashes.put(Provenance.specHash(old), Provenance.specHash(spec))));
        if (folder != null) {
            // Found out any later, the old name would refuse readings while the plant still went by it.
            writeYaml(folder, (draft, file) -> Files.delete(draft));
        }
    }

    /** The name that the folder had before it was given this one, if a service or a rename has recorded that. */
    public static Optional<String> formerName(Store store, Path folder, String name) {
        return LastFolder.all(store).entrySet().stream()
                .filter(known -> !known.getKey().equals(name)
                        && known.getValue().location().equals(FolderPlants.location(folder)))
                .map(Map.Entry::getKey)
                .filter(former -> hasAnything(store, former))
                .findFirst();
    }

    /** The folder on this machine that the plant was last served from, if that still has one of the two names. */
    public static Optional<Path> lastFolder(Store store, String from, String to) {
        return LastFolder.find(store, from)
                .map(known -> Path.of(known.location()))
                .filter(path -> path.isAbsolute() && PlantFolder.isOne(path))
                .filter(path -> PlantName.in(Bytes.text(InputFile.of(path.resolve(PlantFolder.SPEC))))
                        .filter(List.of(from, to)::contains)
                        .isPresent());
    }

    /** Whether the folder is only a copy of the one that is served under that name, whose data it must not take. */
    public boolean isOfCopy() {
        return ofCopy;
    }

    private static boolean hasAnything(Store store, String plant) {
        return Stream.concat(MOVED.stream(), Stream.of("plants/"))
                .anyMatch(root -> store.folders(root).contains(plant));
    }

    private Optional<String> yaml() {
        return (folder != null
                        ? Optional.of(InputFile.of(folder.resolve(PlantFolder.SPEC)))
                        : Optional.ofNullable(
                                new StoredPlants(store).folder(from).files().get(PlantFolder.SPEC)))
                .map(Bytes::text);
    }

    /** Says whether a plant.yaml now has the new name. */
    public boolean run() {
        if (ofCopy) {
            return editYaml(requireNonNull(folder));
        }
        // By these two, a second attempt knows that what it finds under the new name is its own.
        new LastFolder(
                        last.location(),
                        LastFolder.find(store, from).map(LastFolder::yaml).orElse(""),
                        to)
                .save(store, from);
        last.save(store, to);
        boolean edited = folder != null ? editYaml(folder) : moveUploads();
        // Twice, for a pull or a run that was under way.
        for (int round = 0; round < 2; round++) {
            ReadingLog.move(store, from, to);
            MOVED.forEach(this::move);
        }
        Stream.of(from, to)
                .forEach(plant -> store.delete(PlantSummary.key(plant).path()));
        new FrozenTotals(store).rename(from, to);
        store.deleteBelow("work/" + from + "/");
        store.list("history/" + from + "/").stream()
                .filter(key -> !key.equals(LastFolder.key(from).path()))
                .forEach(store::delete);
        return edited;
    }

    private interface Placing {
        void place(Path draft, Path file) throws IOException;
    }

    private boolean editYaml(Path plantFolder) {
        writeYaml(plantFolder, (draft, file) -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
        return true;
    }

    private void writeYaml(Path plantFolder, Placing placing) {
        try {
            Path file = plantFolder.resolve(PlantFolder.SPEC).toRealPath();
            Path draft = Files.copy(
                    file,
                    file.resolveSibling(".plant.yaml.new"),
                    StandardCopyOption.COPY_ATTRIBUTES,
                    StandardCopyOption.REPLACE_EXISTING);
            placing.place(Files.writeString(draft, last.yaml()), file);
        } catch (IOException e) {
            throw BadInputException.in(
                    plantFolder.toString(),
                    "its plant.yaml cannot be written",
                    "Check its permissions and those of the folder, and run the same command again");
        }
    }

    /** The plant comes into being under its new name only once its files are there. */
    private boolean moveUploads() {
        String old = StoredPlants.key(from, ""), spec = old + PlantFolder.SPEC;
        List<String> keys = store.list(old).stream()
                .sorted(Comparator.comparing(spec::equals))
                .toList();
        for (String key : keys) {
            Optional<byte[]> bytes = key.equals(spec)
                    ? Optional.of(last.yaml().getBytes(UTF_8))
                    : store.read(key).map(Store.Entry::bytes);
            bytes.ifPresent(found -> keepBoth(StoredPlants.key(to, key.substring(old.length())), found));
        }
        store.delete(spec);
        keys.forEach(store::delete);
        return keys.contains(spec);
    }

    private void move(String root) {
        String old = root + from + "/";
        for (String key : store.list(old)) {
            documents
                    .edited(key, this::rename)
                    .ifPresent(bytes -> put(root + to + "/" + key.substring(old.length()), bytes));
            store.delete(key);
        }
    }

    /** Where both names have an object, the newer name's counts, unless the older cannot be made again. */
    private void put(String key, byte[] bytes) {
        if (store.write(key, bytes, null)) {
            return;
        }
        Store theirs = new MemoryStore();
        theirs.write(key, bytes, null);
        if (key.equals(ForecastStore.livePath(to))) {
            // In the order of their keys, the months have been moved by now.
            new ForecastStore(store).reopenAdopted(to, new ForecastStore(theirs));
        } else if (key.startsWith(ForecastStore.dayAheadFolder(to))) {
            if (!new ForecastStore(store).adoptDayAhead(to, new ForecastStore(theirs))) {
                keepBeside(key, bytes);
            }
        } else if (key.startsWith("events/")) {
            new EventLog(theirs, to)
                    .find()
                    .ifPresentOrElse(new EventLog(store, to)::adopt, () -> keepBeside(key, bytes));
        } else if (key.startsWith("weather/") && key.endsWith("/index.json")) {
            // It is made again from the pages of both.
            store.delete(key);
        } else if (key.startsWith("weather/") && key.contains("/live/")) {
            keepBoth(key, bytes);
        }
    }

    /** What was there is kept beside it. */
    private void keepBoth(String key, byte[] bytes) {
        Optional<Store.Entry> there = store.read(key);
        there.filter(entry -> !Arrays.equals(entry.bytes(), bytes)).ifPresent(entry -> keepBeside(key, entry.bytes()));
        if (!store.write(key, bytes, there.map(Store.Entry::version).orElse(null))) {
            keepBoth(key, bytes);
        }
    }

    private void keepBeside(String key, byte[] bytes) {
        store.write(key + ".other-" + Digest.brief(bytes), bytes, null);
    }

    private void rename(JsonNode body) {
        for (JsonNode plant : body.findValues("plant")) {
            if (plant instanceof ObjectNode named && named.path("name").asText().equals(from)) {
                named.put("name", to);
            }
        }
        for (JsonNode made : body.findParents("spec_hash")) {
            String hash = made.path("spec_hash").asText();
            ((ObjectNode) made).put("spec_hash", specHashes.getOrDefault(hash, hash));
        }
    }
}
