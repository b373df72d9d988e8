package dev.morrow.store;

import dev.morrow.plant.Notice;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bytes under slash-separated keys. Every write is atomic and conditional, so that any number of writers can share a
 * store. A failure of the medium is thrown as an unchecked exception.
 */
public interface Store {
    /**
     * What a key holds.
     *
     * @param version changes whenever the bytes do
     */
    record Entry(byte[] bytes, String version) {}

    /**
     * A key in a listing.
     *
     * @param stamp changes whenever the bytes do; unlike an entry's version, it is known without reading them
     */
    record Listed(String key, String stamp, Instant savedAt, long size) {}

    Optional<Entry> read(String key);

    /** At least so many of its first bytes, or all, for what anybody may have uploaded. */
    default Optional<byte[]> readStart(String key, int bytes) {
        return read(key).map(Entry::bytes);
    }

    /** Writes if the key still has the expected version, or with null, if it is absent. Says whether it wrote. */
    boolean write(String key, byte[] bytes, @Nullable String expectedVersion);

    /** The keys below a prefix that ends in a slash, at any depth, sorted. */
    List<Listed> listing(String prefix);

    default List<String> list(String prefix) {
        return listing(prefix).stream().map(Listed::key).toList();
    }

    /** The names of the folders directly below such a prefix, sorted. */
    List<String> folders(String prefix);

    void delete(String key);

    default void deleteBelow(String prefix) {
        list(prefix).forEach(this::delete);
    }

    /** Why it cannot be written now, if someone keeps watch on that. */
    default Optional<Notice> trouble() {
        return Optional.empty();
    }

    /** Where a person would look for the key. */
    String locate(String key);
}
