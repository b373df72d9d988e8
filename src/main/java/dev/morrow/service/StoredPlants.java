package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.reader.Limits;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Store;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The plant folders under {@code plants/} in a store. */
public record StoredPlants(Store store) implements PlantCatalog {
    private static final String ROOT = "plants/";

    /** The plant that a key belongs to; empty for all that Morrow writes itself. */
    public static Optional<String> owner(String key) {
        String[] parts = key.split("/", 3);
        return parts.length == 3 && key.startsWith(ROOT) && !key.endsWith("/") && Plant.isName(parts[1])
                ? Optional.of(parts[1])
                : Optional.empty();
    }

    /** Whether a change to the key can change a forecast of its plant. */
    public boolean isInput(String plant, String key) {
        String path = key.substring(key(plant, "").length());
        return PlantFolder.isUsualInput(path) || folder(plant).watched().test(path);
    }

    /** A function holds a file in memory while it reads it. */
    public static long mostBytes(String key) {
        return key.endsWith("/" + PlantFolder.SPEC) ? Limits.TEXT_BYTES : 400 << 20;
    }

    public static String key(String plant, String file) {
        return ROOT + plant + "/" + file;
    }

    @Override
    public List<String> names() {
        return store.folders(ROOT).stream().filter(Plant::isName).toList();
    }

    @Override
    public boolean has(String name) {
        return store.readStart(key(name, PlantFolder.SPEC), 1).isPresent();
    }

    @Override
    public String location(String name) {
        return ROOT + name;
    }

    @Override
    public PlantFolder folder(String name) {
        String prefix = key(name, "");
        SortedMap<String, InputFile> files = new TreeMap<>();
        Map<Thread, Fetched> last = new ConcurrentHashMap<>();
        for (Store.Listed file : store.listing(prefix)) {
            String key = file.key();
            FileStamp stamp = new FileStamp(file.stamp(), file.savedAt());
            files.put(
                    key.substring(prefix.length()),
                    new InputFile(key, stamp, () -> new ByteArrayInputStream(fetch(file, last))));
        }
        return new PlantFolder(ROOT + name, files, true);
    }

    @Override
    public Optional<InputFile> pricesBeside(String name) {
        return store.read(ROOT + PlantFolder.PRICES)
                .map(entry -> InputFile.of(ROOT + PlantFolder.PRICES, entry.bytes()));
    }

    @Override
    public Optional<PlantSpec> spec(String name) {
        String key = key(name, PlantFolder.SPEC);
        return store.readStart(key, Limits.TEXT_BYTES + 1)
                .map(bytes -> new PlantFolder(
                                ROOT + name, new TreeMap<>(Map.of(PlantFolder.SPEC, InputFile.of(key, bytes))), true)
                        .specOf(name));
    }

    @Override
    public void create(String name, byte[] yaml) {
        // S3 may do a write and lose its answer, so the same bytes count as ours.
        if (has(name)
                || (!store.write(key(name, PlantFolder.SPEC), yaml, null)
                        && !holds(key(name, PlantFolder.SPEC), yaml))) {
            throw new BadInputException("there is a plant named " + name + " already. Choose another name.");
        }
    }

    private boolean holds(String key, byte[] bytes) {
        return store.read(key)
                .filter(entry -> Arrays.equals(entry.bytes(), bytes))
                .isPresent();
    }

    @Override
    public void write(String name, String path, byte[] bytes) {
        String key = key(name, path);
        if (!store.write(key, bytes, store.read(key).map(Store.Entry::version).orElse(null))) {
            write(name, path, bytes);
        }
    }

    /** The bucket keeps what is deleted as an older version. */
    @Override
    public void setAside(String name, List<String> paths, Instant now) {
        Function<String, String> delete = path -> {
            store.delete(key(name, path));
            return path;
        };
        paths.stream().limit(1).forEach(path -> store.delete(key(name, path)));
        Fleet.read(paths.stream().skip(1).toList(), delete);
    }

    private record Fetched(String key, byte[] bytes) {}

    /** A file is opened several times in a row, so the last one of each thread is kept. */
    private byte[] fetch(Store.Listed file, Map<Thread, Fetched> last) {
        String key = file.key();
        if (file.size() > mostBytes(key)) {
            throw BadInputException.in(
                    key,
                    "it is larger than " + (mostBytes(key) >> 20) + " MiB",
                    "Check that it is the right file, and gzip or split it");
        }
        Fetched kept = last.get(Thread.currentThread());
        if (kept != null && kept.key.equals(key)) {
            return kept.bytes;
        }
        try {
            byte[] bytes = store.read(key)
                    .orElseThrow(() -> new IllegalStateException(key + " was removed while it was being read"))
                    .bytes();
            last.put(Thread.currentThread(), new Fetched(key, bytes));
            return bytes;
        } catch (UncheckedIOException e) {
            // Worth a retry, so it must not pass for a fault in the user's file.
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
