package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Where a service finds its plants' files: in its bucket, or in folders. */
public interface PlantCatalog {
    List<String> names();

    /** Whether it has a plant.yaml, sound or not. */
    boolean has(String name);

    /** What is amiss about where the plant is kept, which no run of it can see. */
    default List<Notice> notices(String name) {
        return List.of();
    }

    /** What tells the plant's folder from any other, whatever its name. */
    String location(String name);

    /** Without files if there is no such plant. */
    PlantFolder folder(String name);

    /** The {@code prices.csv} that lies beside the plant's folder, and is for totals. */
    Optional<InputFile> pricesBeside(String name);

    /** Empty if there is no such plant. Where it can, it does without a look at the plant's other files. */
    default Optional<PlantSpec> spec(String name) {
        return Optional.of(folder(name))
                .filter(folder -> folder.files().containsKey(PlantFolder.SPEC))
                .map(folder -> folder.specOf(name));
    }

    /** Makes a plant of this plant.yaml, and refuses a name that is taken. */
    void create(String name, byte[] yaml);

    /** Adds or replaces a file, by a path below the plant's folder that the caller has checked. */
    void write(String name, String path, byte[] bytes);

    /** Takes files out of the plant, in their order, to where its operator can get them back. */
    void setAside(String name, List<String> paths, Instant now);

    /** The beginnings of its files' names in messages, which tell of the server and not of the plant. */
    default List<String> roots() {
        return List.of();
    }

    /** Whether the plant's weather comes from a service, so that forecasts are due without any upload. */
    default boolean fetchesWeather(String name) {
        try {
            return spec(name).map(PlantSpec::openMeteo).isPresent();
        } catch (BadInputException e) {
            // The run that its upload started has said what is wrong with it.
            return false;
        }
    }
}
