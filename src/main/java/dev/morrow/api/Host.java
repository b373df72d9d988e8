package dev.morrow.api;

import dev.morrow.service.RunState;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** What the routes need of the place they run in: AWS, or {@code morrow serve}. */
public interface Host {
    /** What this bearer token allows; the token is empty if none was sent. */
    Optional<Grant> grant(String token, Request request);

    void start(RunState run);

    /** The least time between two runs that new readings set off. */
    Duration refreshEvery();

    /** An address that takes one PUT of the key for so long; empty where files are not uploaded. */
    Optional<URI> uploadAddress(String key, Duration life);
}
