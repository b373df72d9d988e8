package dev.morrow.method;

/**
 * One independent fit, and the work it took.
 *
 * @param iterations Jacobians computed, or an optimiser's generations
 * @param layers units per layer; empty where no network was trained
 */
public record Trial<F>(F fit, int iterations, int rows, int[] layers) {}
