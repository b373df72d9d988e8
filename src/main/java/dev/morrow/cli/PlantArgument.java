package dev.morrow.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The plant folder that a command works on. */
final class PlantArgument {
    @Parameters(
            index = "0",
            paramLabel = "PLANT",
            description = "A plant folder: plant.yaml, power.csv and weather.csv.")
    Path folder = Path.of(".");
}
