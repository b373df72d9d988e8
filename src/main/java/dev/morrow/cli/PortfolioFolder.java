package dev.morrow.cli;

import dev.morrow.input.PlantFolder;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.market.Prices;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Step;
import dev.morrow.portfolio.Portfolio;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** A folder of plant folders, given to a command in place of one plant. */
record PortfolioFolder(Terminal terminal, Path folder, List<Path> plants) {
    static Optional<PortfolioFolder> of(Terminal terminal, Path folder) {
        List<Path> plants = PlantFolder.within(folder);
        PlantFolder.strays(folder).forEach(terminal::warn);
        return plants.isEmpty() ? Optional.empty() : Optional.of(new PortfolioFolder(terminal, folder, plants));
    }

    String name() {
        return PlantFolder.nameFor(folder);
    }

    /** Of those whose plant.yaml can be read. */
    List<PlantSpec> specs() {
        return plants.stream().flatMap(plant -> spec(plant).stream()).toList();
    }

    ZoneId zone() {
        return Portfolio.zone(specs().stream().map(PlantSpec::plant));
    }

    Step step() {
        return Portfolio.step(specs().stream());
    }

    /** Those beside the plant folders, or else those in them. */
    Optional<Prices> prices() {
        return InputFile.ifPresent(folder.resolve(PlantFolder.PRICES))
                .map(file -> Prices.read(file, zone()))
                .or(() -> Prices.of(plants.stream().map(PlantFolder::of).toList()));
    }

    /** For what would be wrong without any one of them. */
    void all(BiConsumer<Terminal, Path> work) {
        each(
                (name, reason) -> {
                    throw new BadInputException("the total needs every plant, and cannot have " + name + ": " + reason);
                },
                work);
    }

    private static Optional<PlantSpec> spec(Path plant) {
        try {
            return Optional.of(PlantFolder.of(plant).spec());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Works on each plant with a terminal that names it. One that fails is handed over with its reason, and stops no other. */
    void each(BiConsumer<String, String> failed, BiConsumer<Terminal, Path> work) {
        Set<String> names = new HashSet<>();
        for (Path plant : plants) {
            String name = spec(plant).map(spec -> spec.plant().name()).orElseGet(() -> PlantFolder.nameFor(plant));
            try {
                if (!names.add(name)) {
                    name = String.valueOf(plant.getFileName()) + "/";
                    throw BadInputException.in(
                            plant.toString(), "an earlier plant has the same name", "Change it in plant.yaml");
                }
                work.accept(terminal.about(name), plant);
            } catch (RuntimeException e) {
                String reason = e instanceof BadInputException || e instanceof UncheckedIOException
                        ? String.valueOf(e.getMessage())
                        : "Morrow failed unexpectedly (" + e + ")";
                failed.accept(name, reason);
                terminal.warn(name + " is left out: " + reason);
            }
        }
    }
}
