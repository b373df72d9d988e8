package dev.morrow.service;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import java.util.List;

/** Where a service finds its plants' files: in its bucket, or in folders. */
public interface PlantSource {
    List<String> names();

    /** Without files if there is no such plant. */
    PlantFolder folder(String name);

    /** Whether the plant's weather comes from a service, so that forecasts are due without any upload. */
    default boolean fetchesWeather(String name) {
        InputFile spec = folder(name).files().get(PlantFolder.SPEC);
        try {
            return spec != null && PlantSpec.read(spec).openMeteo() != null;
        } catch (BadInputException e) {
            // The run that its upload started has said what is wrong with it.
            return false;
        }
    }
}
