package dev.morrow.history;

/**
 * The day that is under way, in quarter hours.
 *
 * @param meteredKw missing where there is no reading, and from {@code seen} on
 * @param trustedKw those that show what the sky did
 * @param seen the quarter hour after the last that has a reading of any quality
 * @param now the quarter hour in which the origin falls
 */
public record ReadingsSoFar(double[] meteredKw, double[] trustedKw, int seen, int now) {}
