package dev.morrow.train;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which model a step works on. The id is a hash of all that goes into it, so equal requests share their work.
 *
 * @param incumbent the model that it would replace, and is compared with
 * @param experiment whether it must leave the current model in place
 */
public record Job(
        String plant,
        String model,
        Instant placedAt,
        @Nullable String incumbent,
        boolean experiment) {}
