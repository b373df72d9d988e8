package dev.morrow.history;

/**
 * Power in quarter hours, as far as it shows what the sky did. Each value is judged by itself and earlier ones alone, so it
 * is the same whether or not the day is over.
 *
 * @param kw missing where the logger was silent, frozen or dead, or the plant held back
 * @param ends the bits of the quarter hours with which a reading ends
 */
public record TrustedReadings(double[] kw, long[] ends) {

    public boolean endsWith(int quarter) {
        return quarter / 64 < ends.length && (ends[quarter / 64] >>> quarter & 1) != 0;
    }
}
