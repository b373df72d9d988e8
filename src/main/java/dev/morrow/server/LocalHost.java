package dev.morrow.server;

import dev.morrow.api.Grant;
import dev.morrow.api.Host;
import dev.morrow.api.Request;
import dev.morrow.api.Tokens;
import dev.morrow.service.RunPool;
import dev.morrow.service.RunState;
import dev.morrow.service.Watcher;
import dev.morrow.store.Store;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the routes need of {@code morrow serve}. */
public final class LocalHost implements Host {
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(localhost|127(\\.\\d+){3}|\\[[0:]+1])(:\\d+)?");

    private final Store store;
    private final Tokens tokens;
    private final boolean open;
    private final Watcher watcher;
    private final RunPool pool;
    private final Duration refreshEvery;

    /** An open host lets requests in without a token. */
    public LocalHost(Store store, boolean open, Watcher watcher, RunPool pool, Duration refreshEvery) {
        this.store = store;
        this.tokens = new Tokens(store);
        this.open = open;
        this.watcher = watcher;
        this.pool = pool;
        this.refreshEvery = refreshEvery;
    }

    /** A page from elsewhere can make a browser call loopback, but not with our own Host and Origin. */
    @Override
    public Optional<Grant> grant(String token, Request request) {
        String host = request.headers().getOrDefault("host", "");
        boolean local = LOOPBACK_HOST.matcher(host).matches()
                && request.headers().getOrDefault("origin", "http://" + host).equals("http://" + host);
        return open && local && token.isEmpty() ? Optional.of(Grant.EVERYTHING) : tokens.verify(token);
    }

    @Override
    public Duration refreshEvery() {
        return refreshEvery;
    }

    @Override
    public void start(RunState run) {
        pool.submit(run);
    }

    @Override
    public Optional<String> ailment() {
        return watcher.isLooking()
                ? store.trouble().map(notice -> "the store cannot be written")
                : Optional.of("the plant folders are not being watched");
    }

    @Override
    public Optional<URI> uploadAddress(String key, @Nullable Long bytes, Duration life) {
        return Optional.empty();
    }
}
