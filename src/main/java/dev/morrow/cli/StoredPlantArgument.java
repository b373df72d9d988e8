package dev.morrow.cli;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.Plant;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The plant whose part of the store a command works on. Its folder need not be at hand. */
final class StoredPlantArgument {
    @Parameters(index = "0", paramLabel = "PLANT", description = "A plant folder, or a plant's name.")
    private String plant = "";

    /** Null if the plant is given by its name alone. */
    @Nullable
    PlantSpec spec() {
        Path file = Path.of(plant).resolve(PlantFolder.SPEC);
        return Files.exists(file) || !Plant.isName(plant) ? PlantSpec.read(InputFile.of(file)) : null;
    }

    /** Null if the plant is given by its name alone. */
    @Nullable
    Path folder() {
        return spec() == null ? null : Path.of(plant);
    }

    String name() {
        PlantSpec spec = spec();
        return spec == null ? plant : spec.plant().name();
    }
}
