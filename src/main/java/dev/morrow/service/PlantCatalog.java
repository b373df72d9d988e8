package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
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
