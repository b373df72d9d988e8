package dev.morrow.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest extends StoreContract {
    @TempDir
    Path folder;

    @Override
    Store store() {
        return new FolderStore(folder.resolve("store"));
    }

    @Test
    void noKeyLeavesTheFolder() {
        assertThatThrownBy(() -> store().write("a/../../x", new byte[1], null))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
