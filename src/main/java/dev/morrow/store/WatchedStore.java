package dev.morrow.store;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A store that knows whether it can be written, from the writes that pass through it and from probes of its own. */
public final class WatchedStore implements Store {
    private static final String PROBE = "fleet/probe";

    /** A probe is a write, and the store is often on a card that wears out. */
    private static final Duration TRUSTED = Duration.ofMinutes(1);

    private static final Duration TRIED_AGAIN = Duration.ofSeconds(10);

    private final Store store;
    private final Clock clock;
    private final AtomicBoolean probing = new AtomicBoolean();
    private volatile Instant triedAt = Instant.EPOCH;
    private volatile @Nullable Failure failure;

    /** @param bytes of the largest write that failed, since a disk that is nearly full still takes small ones */
    private record Failure(Notice notice, int bytes) {}

    public WatchedStore(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public Optional<Notice> trouble() {
        Failure known = failure;
        if (Duration.between(triedAt, clock.instant()).abs().compareTo(known == null ? TRUSTED : TRIED_AGAIN) >= 0
                && probing.compareAndSet(false, true)) {
            try {
                probe(known == null ? 1 : known.bytes);
            } finally {
                triedAt = clock.instant();
                probing.set(false);
            }
        }
        return Optional.ofNullable(failure).map(Failure::notice);
    }

    private void probe(int bytes) {
        try {
            store.write(
                    PROBE,
                    new byte[bytes],
                    store.read(PROBE).map(Entry::version).orElse(null));
            store.delete(PROBE);
            failure = null;
        } catch (UncheckedIOException | BadInputException e) {
            fail(e, bytes);
        }
    }

    private synchronized void fail(RuntimeException cause, int bytes) {
        Failure known = failure;
        Notice notice = NoticeKind.STORE_FAILING.of(
                "the store cannot be written, so readings are refused and forecasts are not renewed: "
                        + cause.getMessage());
        failure = known == null
                ? new Failure(notice.during(clock.instant(), null), Math.max(1, bytes))
                : new Failure(known.notice, Math.max(known.bytes, bytes));
    }

    @Override
    public boolean write(String key, byte[] bytes, @Nullable String expectedVersion) {
        try {
            boolean written = store.write(key, bytes, expectedVersion);
            triedAt = written && failure == null ? clock.instant() : triedAt;
            return written;
        } catch (UncheckedIOException e) {
            fail(e, bytes.length);
            throw e;
        }
    }

    @Override
    public Optional<Entry> read(String key) {
        return store.read(key);
    }

    @Override
    public Optional<byte[]> readStart(String key, int bytes) {
        return store.readStart(key, bytes);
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
        store.delete(key);
    }

    @Override
    public String locate(String key) {
        return store.locate(key);
    }
}
