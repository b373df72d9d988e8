package dev.morrow.cli;

import dev.morrow.input.config.Content;
import dev.morrow.plant.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that a command writes its files to. */
record OutFolder(Path path) {
    /** Made now, so that a bad path is refused before the work and not after. */
    static OutFolder create(Path path) {
        try {
            return new OutFolder(Files.createDirectories(path));
        } catch (IOException e) {
            throw BadInputException.in(path.toString(), "this folder cannot be made", "Choose another --out");
        }
    }

    static OutFolder apartFrom(Path plant, Path path) {
        Path inside = plant.toAbsolutePath()
                .normalize()
                .relativize(path.toAbsolutePath().normalize());
        if (inside.toString().isEmpty() || Content.of(inside.getName(0) + "/x").isPresent()) {
            throw BadInputException.in(
                    path.toString(), "results would land among the plant's own files", "Choose another --out");
        }
        return create(path);
    }

    Path write(String name, String text) {
        Path file = path.resolve(name);
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** Under a name that a plant folder does not pass over as hidden. */
    void copy(Path file, String subfolder) {
        Path target = path.resolve(subfolder)
                .resolve(String.valueOf(file.getFileName()).replaceAll("^[.~]|~$", "_"));
        try {
            Files.createDirectories(path.resolve(subfolder));
            Files.copy(file, target);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target + ": " + e.getMessage(), e);
        }
    }
}
