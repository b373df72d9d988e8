package dev.morrow.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A view of a store for one step of a run, which reads each key at most once unless a write to it is refused. */
public final class CachingStore implements Store {
    /** A write does not tell the new version, so a second write is refused and reads the key again. */
    private static final String UNKNOWN_VERSION = "";

    private final Store store;
    private final boolean writesThrough;
    private final Map<String, Optional<Entry>> known = new ConcurrentHashMap<>();

    public CachingStore(Store store) {
        this(store, true);
    }

    private CachingStore(Store store, boolean writesThrough) {
        this.store = store;
        this.writesThrough = writesThrough;
    }

    /** A view whose changes go no further, for a query. */
    public static Store scratch(Store store) {
        return new CachingStore(store, false);
    }

    @Override
    public Optional<Entry> read(String key) {
        return known.computeIfAbsent(key, store::read);
    }

    @Override
    public boolean write(String key, byte[] bytes, @Nullable String expectedVersion) {
        known.remove(key);
        boolean written = !writesThrough
                || (!UNKNOWN_VERSION.equals(expectedVersion) && store.write(key, bytes, expectedVersion));
        if (written) {
            known.put(key, Optional.of(new Entry(bytes, UNKNOWN_VERSION)));
        }
        return written;
    }

    @Override
    public List<Listed> listing(String prefix) {
        return store.listing(prefix);
    }

    @Override
    public List<String> folders(String prefix) {
        return store.folders(prefix);
    }

    @Override
    public void delete(String key) {
        known.remove(key);
        if (writesThrough) {
            store.delete(key);
        }
    }

    @Override
    public String locate(String key) {
        return store.locate(key);
    }
}
