package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.store.FileStamp;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Plant folders on disk, each known by the name in its {@code plant.yaml}. */
public final class FolderPlants implements PlantCatalog {
    private final List<Path> places;

    /** A plant keeps its name while its plant.yaml is broken, so that its last forecast is still served. */
    private final Map<Path, PlantSpec> lastSpecs = new ConcurrentHashMap<>();

    private final Map<Path, FileStamp> specStamps = new HashMap<>();

    private volatile SortedMap<String, Path> folders = new TreeMap<>();

    /** Each place is a plant folder, or a folder of them. */
    public FolderPlants(List<Path> places) {
        this.places = List.copyOf(places);
    }

    /** Looks at the disk again, and returns for each plant a text that changes whenever its files do. */
    synchronized Map<String, String> scan(Consumer<String> complaints) {
        SortedMap<String, Path> found = new TreeMap<>();
        for (Path folder : places.stream()
                .flatMap(place -> PlantFolder.isOne(place) ? Stream.of(place) : PlantFolder.within(place).stream())
                .distinct()
                .toList()) {
            Path first = found.putIfAbsent(name(folder), folder);
            if (first != null) {
                complaints.accept(folder + " has the same name as " + first + ", and is not served");
            }
        }
        folders = found;
        Map<String, String> states = new TreeMap<>();
        found.forEach((name, folder) -> states.put(name, state(folder)));
        return states;
    }

    private String name(Path folder) {
        try {
            InputFile file = InputFile.of(folder.resolve(PlantFolder.SPEC));
            if (!file.stamp().equals(specStamps.put(folder, file.stamp()))) {
                lastSpecs.put(folder, PlantSpec.read(file));
            }
        } catch (BadInputException e) {
            // The plant's run will say what is wrong.
        }
        PlantSpec spec = lastSpecs.get(folder);
        return spec == null ? PlantFolder.nameFor(folder) : spec.plant().name();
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
    public List<String> names() {
        return List.copyOf(folders.keySet());
    }

    @Override
    public PlantFolder folder(String name) {
        Path folder = folders.get(name);
        return folder == null ? new PlantFolder(name, new TreeMap<>(), false) : PlantFolder.of(folder);
    }
}
