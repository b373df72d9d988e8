package dev.morrow.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A store that lasts as long as a backtest needs it. */
public final class MemoryStore implements Store {
    private final NavigableMap<String, Entry> entries = new TreeMap<>();
    private long writes;

    @Override
    public synchronized Optional<Entry> read(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    @Override
    public synchronized boolean write(String key, byte[] bytes, @Nullable String expectedVersion) {
        if (!Objects.equals(read(key).map(Entry::version).orElse(null), expectedVersion)) {
            return false;
        }
        entries.put(key, new Entry(bytes, Long.toString(++writes)));
        return true;
    }

    @Override
    public synchronized List<Listed> listing(String prefix) {
        List<Listed> listed = new ArrayList<>();
        entries.subMap(prefix, prefix + Character.MAX_VALUE)
                .forEach((key, entry) ->
                        listed.add(new Listed(key, entry.version(), Instant.EPOCH, entry.bytes().length)));
        return listed;
    }

    @Override
    public List<String> folders(String prefix) {
        return list(prefix).stream()
                .map(key -> key.substring(prefix.length()))
                .filter(rest -> rest.contains("/"))
                .map(rest -> rest.substring(0, rest.indexOf('/')))
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public synchronized void delete(String key) {
        entries.remove(key);
    }

    @Override
    public String locate(String key) {
        return key;
    }
}
