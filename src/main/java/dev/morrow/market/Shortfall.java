package dev.morrow.market;

import dev.morrow.portfolio.Gap;

/**
 * Hours of a schedule that a plant had no forecast of at the gate.
 *
 * @param filled whether the fallback has a value for them
 */
public record Shortfall(Gap gap, String reason, boolean filled) {}
