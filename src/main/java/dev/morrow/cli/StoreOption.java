package dev.morrow.cli;

import dev.morrow.store.FolderStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.nio.file.Path;
import dev.morrow.store.Store;
import static java.util.Objects.requireNonNullElse;
/** Where models and forecasts are kept. */
final class StoreOption {
    @Option(names = "--store", paramLabel = "DIR", description = "Where models and forecasts are kept. Default: $MORROW_STORE, else ~/.morrow.")
    private @Nullable String place = System.getenv("MORROW_STORE");

    Store open() {
        if (place == null || place.isEmpty()) {
            return new FolderStore(Path.of(requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".morrow"));
        }
        return new FolderStore(Path.of(place));
    }
}
