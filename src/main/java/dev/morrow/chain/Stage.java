package dev.morrow.chain;

import java.util.Locale;

/** The stages in the order in which {@link Chain} takes them. */
public enum Stage {
    PHYSICS,
    LEARNED_MODEL,
    SECOND_OPINIONS,
    LEVEL,
    BAND,
    LIMIT,
    SNOW,
    OUTAGES,
    CALIBRATION,
    SAME_DAY;

    /** As JSON and the store call it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
