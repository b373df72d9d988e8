package dev.morrow.registry;

import dev.morrow.method.Explanation;
import dev.morrow.plant.Notice;
import java.time.Instant;
import java.util.List;

/**
 * The description of a stored model: its provenance and the size of its training.
 *
 * @param trials how many were run
 * @param accepted how many kept to the mask
 * @param iterations Jacobians computed, by all trials together
 * @param rows training rows per trial, on average
 * @param layers units per layer of the first trial's network
 */
public record ModelCard(
        String id,
        Instant createdAt,
        Provenance provenance,
        int trials,
        int accepted,
        long iterations,
        int rows,
        int[] layers,
        Explanation explanation,
        List<Notice> warnings) {}
