package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file to be read, wherever it lies.
 *
 * @param name how messages call it
 */
public record InputFile(String name, Opener opener) {
    /** Opens the file afresh on each call. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static InputFile of(Path path) {
        if (!Files.isRegularFile(path)) {
            throw BadInputException.in(path.toString(), "there is no such file", "Check the path");
        }
        return new InputFile(path.toString(), () -> Files.newInputStream(path));
    }

    public static InputFile of(String name, byte[] bytes) {
        return new InputFile(name, () -> new ByteArrayInputStream(bytes));
    }

    BadInputException unreadable(Exception cause) {
        String reason =
                cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
        return BadInputException.in(
                name,
                "it cannot be read (" + BadInputException.quote(reason) + ")",
                "Check the file, or export it again");
    }
}
