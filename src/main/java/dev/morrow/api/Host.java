package dev.morrow.api;

import dev.morrow.input.openmeteo.Client;
import dev.morrow.service.RunState;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the routes need of the place they run in: AWS, or {@code morrow serve}. */
public interface Host {
    /** What this bearer token allows; the token is empty if none was sent. */
    Optional<Grant> grant(String token, Request request);

    void start(RunState run);

    /** The least time between two runs that new readings set off. */
    Duration refreshEvery();

    /** An address that takes one PUT of the key for so long, and of so many bytes if they are given; empty where files are not uploaded. */
    Optional<URI> uploadAddress(String key, @Nullable Long bytes, Duration life);

    /** Why the service cannot do its work, in words that anybody may read. */
    default Optional<String> ailment() {
        return Optional.empty();
    }

    /** For finding a place by its name. */
    default Optional<Client> openMeteo() {
        return Optional.empty();
    }

    default Caps caps() {
        return new Caps(24, 6, false);
    }

    /**
     * What a write token may spend.
     *
     * @param retrains of one plant in one day of UTC; likewise studies
     * @param sizedUploads whether an upload must say its size
     */
    record Caps(int retrains, int studies, boolean sizedUploads) {}
}
