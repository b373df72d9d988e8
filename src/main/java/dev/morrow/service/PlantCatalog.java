package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.plant.BadInputException;
import java.util.List;
import java.util.Optional;

/** Where a service finds its plants' files: in its bucket, or in folders. */
public interface PlantCatalog {
    List<String> names();

    /** Without files if there is no such plant. */
    PlantFolder folder(String name);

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
