package dev.morrow.cli;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.store.FolderStore;
import dev.morrow.store.S3Store;
import dev.morrow.store.Store;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that uses the place where models and forecasts are kept. */
abstract class StoreCommand extends Subcommand {
    @Option(
            names = "--store",
            paramLabel = "PLACE",
            order = 1,
            description =
                    "Where models and forecasts are kept: a folder or s3://bucket. Default: $MORROW_STORE, else ~/.morrow.")
    private @Nullable String place = System.getenv("MORROW_STORE");

    Store store() {
        if (place == null || place.isEmpty()) {
            return new FolderStore(
                    Path.of(requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".morrow"));
        }
        return place.startsWith("s3://") ? S3Store.at(place) : new FolderStore(Path.of(place));
    }
}
