package dev.morrow.train;

import java.time.Instant;

/** Which model a step works on. The id is a hash of all that goes into it, so equal requests share their work. */
public record Job(String plant, String model, Instant placedAt) {}
