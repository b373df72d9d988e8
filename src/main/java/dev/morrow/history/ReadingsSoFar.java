package dev.morrow.history;

/**
 * The day that is under way, in quarter hours.
 *
 * @param meteredKw missing where there is no reading, and from {@code seen} on
 * @param seen the quarter hour after the last that has a reading of any quality
 * @param now the quarter hour in which the origin falls
 */
public record ReadingsSoFar(double[] meteredKw, TrustedReadings trusted, int seen, int now) {}
