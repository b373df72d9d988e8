package dev.morrow.cli;

import picocli.CommandLine.Parameters;
import java.nio.file.Path;
/** The plant folder that a command works on. */
final class PlantArgument {
    @Parameters(index = "0", paramLabel = "PLANT", description = "A plant folder: plant.yaml, power.csv and weather.csv.")
    Path folder = Path.of(".");
}
