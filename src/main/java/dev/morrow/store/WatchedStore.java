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
    private static final String USUAL_FOLDER = "fleet/";

    /** A probe is a write, and the store is often on a card that wears out. */
    private static final Duration TRUSTED = Duration.ofMinutes(1);

    private static final Duration TRIED_AGAIN = Duration.ofSeconds(10);

    private final Store store;
    private final Clock clock;
    private final AtomicBoolean probing = new AtomicBoolean();
    private volatile Instant triedAt = Instant.EPOCH;
    private volatile @Nullable Failure failure;

    /**
     * The probe goes where it failed, and is as large.
     *
     * @param bytes of the largest write that failed, since a disk that is nearly full still takes small ones
     */
    private record Failure(Notice notice, String folder, int bytes) {}

    public WatchedStore(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public Optional<Notice> trouble() {
        Failure known = failure;
        if (!Precedence.isWithin(known == null ? TRUSTED : TRIED_AGAIN, triedAt, clock.instant())
                && probing.compareAndSet(false, true)) {
            try {
                probe((known == null ? USUAL_FOLDER : known.folder) + ".probe", known == null ? 1 : known.bytes);
            } finally {
                triedAt = clock.instant();
                probing.set(false);
            }
        }
        return Optional.ofNullable(failure).map(Failure::notice);
    }

    private void probe(String key, int bytes) {
        try {
            store.write(
                    key, new byte[bytes], store.read(key).map(Entry::version).orElse(null));
            store.delete(key);
            failure = null;
        } catch (UncheckedIOException | BadInputException e) {
            fail(e, key, bytes);
        }
    }

    private synchronized void fail(RuntimeException cause, String key, int bytes) {
        String folder = key.substring(0, key.lastIndexOf('/') + 1);
        Failure known = failure;
        Notice notice = NoticeKind.STORE_FAILING.of(
                "the store cannot be written, so readings are refused and forecasts are not renewed: "
                        + cause.getMessage());
        failure = known == null
                ? new Failure(notice.during(clock.instant(), null), folder, Math.max(1, bytes))
                : new Failure(known.notice, folder, Math.max(known.bytes, bytes));
    }

    @Override
    public boolean write(String key, byte[] bytes, @Nullable String expectedVersion) {
        try {
            boolean written = store.write(key, bytes, expectedVersion);
            triedAt = written && failure == null ? clock.instant() : triedAt;
            return written;
        } catch (UncheckedIOException e) {
            fail(e, key, bytes.length);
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
