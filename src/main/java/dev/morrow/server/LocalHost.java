package dev.morrow.server;

import dev.morrow.api.Grant;
import dev.morrow.api.Host;
import dev.morrow.api.Request;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.service.RunPool;
import dev.morrow.service.RunState;
import dev.morrow.service.Watcher;
import dev.morrow.store.Store;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the routes need of {@code morrow serve}. */
public record LocalHost(Store store, Door door, Watcher watcher, RunPool pool, Duration refreshEvery, Client weather)
        implements Host {
    @Override
    public Optional<Grant> grant(String token, Request request) {
        return door.grant(token, request);
    }

    @Override
    public void start(RunState run) {
        pool.submit(run);
    }

    @Override
    public Optional<Client> openMeteo() {
        return Optional.of(weather);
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
