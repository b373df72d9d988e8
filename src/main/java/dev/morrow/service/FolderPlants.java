package dev.morrow.service;

import dev.morrow.forecast.ForecastStore;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantName;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.Bytes;
import dev.morrow.input.reader.InputFile;
import dev.morrow.input.readings.ReadingLog;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.FileStamp;
import dev.morrow.store.Store;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plant folders on disk, each known by the name in its {@code plant.yaml}. */
public final class FolderPlants implements PlantCatalog {
    private final List<Path> places;
    private final Store store;

    /** A plant keeps its name while its plant.yaml is broken, so that its last forecast is still served. */
    private final Map<Path, PlantSpec> lastSpecs = new ConcurrentHashMap<>();

    private final Map<Path, FileStamp> specStamps = new HashMap<>();

    private volatile SortedMap<String, Path> folders = new TreeMap<>();
    private volatile Map<String, List<Path>> displaced = Map.of();

    /** Where each name was last served from, by this process or an earlier one; null until the first look. */
    private @Nullable Map<String, String> locations;

    /** For each plant, the names that its folder was served under before. */
    private volatile Map<String, List<String>> formerNames = Map.of();

    /** Each place is a plant folder, or a folder of them. */
    public FolderPlants(List<Path> places, Store store) {
        this.store = store;
        this.places = List.copyOf(places);
    }

    /** Looks at the disk again, and returns for each plant a text that changes whenever its files do. */
    synchronized Map<String, String> scan(Consumer<String> complaints) {
        Map<String, String> served = locations();
        places.forEach(place -> PlantFolder.strays(place).forEach(complaints));
        Set<String> listed = new HashSet<>();
        Map<String, List<Path>> claims = places.stream()
                .flatMap(place -> PlantFolder.isOne(place) ? Stream.of(place) : PlantFolder.within(place).stream())
                .filter(folder -> listed.add(location(folder)))
                .collect(Collectors.groupingBy(
                        folder -> name(folder, served), TreeMap::new, Collectors.toCollection(ArrayList::new)));
        SortedMap<String, Path> found = new TreeMap<>();
        claims.forEach((name, claimants) -> {
            // A copy must not displace the plant that is running, whatever it is called.
            claimants.sort(Comparator.comparing(
                            (Path folder) -> !location(folder).equals(served.get(name)))
                    .thenComparing(folder -> !PlantFolder.nameFor(folder).equals(name)));
            Path kept = claimants.remove(0);
            claimants.forEach(
                    other -> complaints.accept(clash(name, other, kept).text()));
            found.put(name, kept);
            served.put(name, location(kept));
        });
        Map<String, List<String>> gone = served.keySet().stream()
                .filter(name -> !found.containsKey(name))
                .collect(Collectors.groupingBy(served::get));
        formerNames = found.keySet().stream()
                .collect(Collectors.toMap(name -> name, name -> gone.getOrDefault(served.get(name), List.of())));
        displaced = claims;
        folders = found;
        Map<String, String> states = new TreeMap<>();
        found.forEach((name, folder) -> states.put(name, state(folder)));
        return states;
    }

    private Map<String, String> locations() {
        if (locations == null) {
            Map<String, String> stored = new TreeMap<>();
            LastFolder.all(store).forEach((name, last) -> {
                if (last.renamedTo() == null || hasLeftBehind(name)) {
                    stored.put(name, last.location());
                }
            });
            locations = stored;
        }
        return locations;
    }

    private String name(Path folder, Map<String, String> served) {
        Optional<String> written = Optional.empty();
        try {
            InputFile file = InputFile.of(folder.resolve(PlantFolder.SPEC));
            written = lastSpecs.containsKey(folder) ? written : PlantName.in(Bytes.text(file));
            if (!file.stamp().equals(specStamps.put(folder, file.stamp()))) {
                lastSpecs.put(folder, PlantSpec.read(file));
            }
        } catch (BadInputException e) {
            // The plant's run will say what is wrong.
        }
        PlantSpec spec = lastSpecs.get(folder);
        return spec != null
                ? spec.plant().name()
                : written.or(() -> served.keySet().stream()
                                .filter(name -> location(folder).equals(served.get(name)))
                                .findFirst())
                        .orElseGet(() -> PlantFolder.nameFor(folder));
    }

    public static String location(Path folder) {
        return folder.toAbsolutePath().normalize().toString();
    }

    @Override
    public String location(String name) {
        return Optional.ofNullable(folders.get(name))
                .map(FolderPlants::location)
                .orElse("");
    }

    @Override
    public boolean has(String name) {
        return folders.containsKey(name);
    }

    @Override
    public List<Notice> notices(String name) {
        Path folder = folders.get(name);
        if (folder == null) {
            return List.of();
        }
        Stream<Notice> clashes =
                displaced.getOrDefault(name, List.of()).stream().map(other -> clash(name, other, folder));
        Stream<Notice> changes = formerNames.getOrDefault(name, List.of()).stream()
                .filter(this::hasLeftBehind)
                .map(old -> NoticeKind.NAME_CHANGED.of(
                        old,
                        "its folder was served as " + old
                                + ", whose readings and day-ahead forecasts are left behind; `morrow rename " + old
                                + " " + name + "` brings them over"));
        return Stream.concat(clashes, changes).toList();
    }

    private static Notice clash(String name, Path other, Path kept) {
        return NoticeKind.NAME_CLASH.of(
                other.getFileName(),
                "the folder " + other.getFileName() + " has the name " + name + " too, and is not served, while "
                        + kept.getFileName() + " is; give it a name of its own in its plant.yaml");
    }

    private boolean hasLeftBehind(String old) {
        return LastFolder.find(store, old).isPresent()
                && Stream.of(ForecastStore.dayAheadFolder(old), ReadingLog.folder(old))
                        .anyMatch(folder -> !store.list(folder).isEmpty());
    }

    /** By name, as each plant.yaml last could be read. */
    Map<String, PlantSpec> specs() {
        Map<String, PlantSpec> specs = new TreeMap<>();
        folders.forEach(
                (name, folder) -> Optional.ofNullable(lastSpecs.get(folder)).ifPresent(spec -> specs.put(name, spec)));
        return specs;
    }

    @Override
    public Optional<PlantSpec> spec(String name) {
        return Optional.ofNullable(folders.get(name)).map(lastSpecs::get).or(() -> PlantCatalog.super.spec(name));
    }

    /** Of the files that are read; a log or a result that is written beside them changes nothing. */
    private String state(Path path) {
        try {
            return PlantFolder.of(path).stamp(lastSpecs.get(path));
        } catch (BadInputException e) {
            // The plant's run will say so.
            return e.getMessage();
        }
    }

    @Override
    public Optional<InputFile> pricesBeside(String name) {
        return Optional.ofNullable(folders.get(name))
                .filter(folder -> !places.contains(folder))
                .flatMap(folder -> InputFile.ifPresent(folder.resolveSibling(PlantFolder.PRICES)));
    }

    /** In the first place that is no plant folder itself. */
    @Override
    public synchronized void create(String name, byte[] yaml) {
        scan(complaint -> {});
        if (has(name)) {
            throw new BadInputException("there is a plant named " + name + " already. Choose another name.");
        }
        Path home = places.stream()
                .filter(place -> !PlantFolder.isOne(place))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "this server was given only single plant folders, so it has no place for another. Start it with --new-plants FOLDER too."));
        new FolderWriter(home.resolve(name)).create(yaml);
        scan(complaint -> {});
    }

    @Override
    public synchronized void write(String name, String path, byte[] bytes) {
        writer(name).write(path, bytes);
        if (path.equals(PlantFolder.SPEC)) {
            scan(complaint -> {});
        }
    }

    @Override
    public synchronized void setAside(String name, List<String> paths, Instant now) {
        writer(name).setAside(paths, now);
        scan(complaint -> {});
    }

    private FolderWriter writer(String name) {
        return new FolderWriter(Optional.ofNullable(folders.get(name))
                .orElseThrow(() -> new BadInputException(name + " has just been removed.")));
    }

    @Override
    public List<String> roots() {
        return places.stream()
                .flatMap(place -> Stream.of(place, place.toAbsolutePath().normalize())
                        .map(path -> PlantFolder.isOne(place) ? path.getParent() : path))
                // One name by itself tells nothing, and could as well begin a time zone's.
                .filter(path -> path != null && (path.isAbsolute() || path.getNameCount() > 1))
                .map(path -> path + File.separator)
                .toList();
    }

    @Override
    public List<String> names() {
        return List.copyOf(folders.keySet());
    }

    @Override
    public PlantFolder folder(String name) {
        Path folder = folders.get(name);
        return folder == null ? new PlantFolder(name, new TreeMap<>(), false) : PlantFolder.of(folder);
    }
}
