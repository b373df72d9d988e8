package dev.morrow.api;

import dev.morrow.service.RunState;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Gives every caller the same grant, and only lists the runs that it is asked to start. */
public record QueueingHost(Grant given, List<RunState> started) implements Host {
    @Override
    public Optional<Grant> grant(String token, Request request) {
        return Optional.of(given);
    }

    @Override
    public void start(RunState run) {
        started.add(run);
    }

    @Override
    public Duration refreshEvery() {
        return Duration.ofMinutes(15);
    }

    @Override
    public Optional<URI> uploadAddress(String key, Long bytes, Duration life) {
        return Optional.empty();
    }
}
