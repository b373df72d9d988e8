package dev.morrow.simulator;

import dev.morrow.service.Workers;
import dev.morrow.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** What the service runs on: a clock that may be wrong, a disk that may fail, and a process that may die. */
final class Machine implements Store, Workers {
    final Store disk;

    /** The true time. */
    volatile Instant now;

    volatile Duration clockError = Duration.ZERO;
    volatile boolean off;

    /** Larger objects cannot be written. */
    volatile int roomBytes = Integer.MAX_VALUE;

    private final Deque<Runnable> ready = new ArrayDeque<>();
    private Runnable delayed;
    private int writesLeft = Integer.MAX_VALUE;

    /** Not an exception, so that nothing in the service gets to tidy up. */
    static final class Death extends Error {
        private static final long serialVersionUID = 1;
    }

    Machine(Store disk, Instant now) {
        this.disk = disk;
        this.now = now;
    }

    Clock clock() {
        return ((InstantSource) () -> now.plus(clockError)).withZone(ZoneOffset.UTC);
    }

    synchronized void diesAfter(int writes) {
        writesLeft = writes;
    }

    synchronized boolean isDead() {
        return writesLeft < 0;
    }

    /** Work that had not been done is gone. */
    synchronized void restart() {
        writesLeft = Integer.MAX_VALUE;
        ready.clear();
        delayed = null;
    }

    void wake() {
        Stream.ofNullable(delayed).forEach(ready::add);
        delayed = null;
    }

    void work() {

        while (!ready.isEmpty() && !isDead()) {
            ready.remove().run();
        }
    }

    private synchronized void change() {
        if (--writesLeft < 0) {
            throw new Death();
        }
    }

    @Override
    public boolean write(String key, byte[] bytes, String expectedVersion) {
        change();
        if (bytes.length > roomBytes) {
            throw new UncheckedIOException("cannot write " + key + ": No space left on device", new IOException());
        }
        return disk.write(key, bytes, expectedVersion);
    }

    @Override
    public void delete(String key) {
        change();
        disk.delete(key);
    }

    @Override
    public Optional<Entry> read(String key) {
        return disk.read(key);
    }

    @Override
    public List<Listed> listing(String prefix) {
        return disk.listing(prefix);
    }

    @Override
    public List<String> folders(String prefix) {
        return disk.folders(prefix);
    }

    @Override
    public String locate(String key) {
        return key;
    }

    @Override
    public Executor of(Task task) {
        return ready::add;
    }

    /** Of the runs that wait for more readings, only the last is taken. The hourly schedule does the work of the others. */
    @Override
    public void after(Duration delay, Runnable work) {
        delayed = work;
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public boolean isClosed() {
        return isDead();
    }

    @Override
    public void close() {}
}
