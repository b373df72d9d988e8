package dev.morrow.plant;

/**
 * One value that was pushed or pulled.
 *
 * @param value in kW, or for a counter in kWh
 * @param seconds how long its interval lasts from its time; 0 if that must be told from its neighbours
 */
public record Reading(long epochSecond, double value, int seconds, Kind kind) {
    /** The names are stored. */
    public enum Kind {
        POWER,
        /** Power while the plant was held back. */
        CURTAILED,
        /** An even share of a day's total. */
        DAILY,
        COUNTER
    }

    public Reading {
        if (!Double.isFinite(value) || seconds < 0) {
            throw new IllegalArgumentException("not a reading: " + value + " over " + seconds + " s");
        }
    }
}
