package dev.morrow.history;

import org.jspecify.annotations.Nullable;

/** Why a reading is left out of training. Morrow forecasts the power that is available, not the plant's faults. */
public enum QualityFlag {
    DAY_TOTAL("known only as the total of a day"),
    SPREAD("known only in part, or as the total of a longer span"),
    CURTAILED("flagged as curtailed"),
    SCALE("readings in a wrong unit or scale"),
    SPIKE("a spike far above what the plant can do"),
    FROZEN("a frozen reading"),
    SNOW("likely snow on the modules"),
    OUTAGE("an outage: nothing produced with the sun well up"),
    EVENT("held back by a declared event");

    private final String description;

    QualityFlag(String description) {
        this.description = description;
    }

    /** They are listed from the mildest on. */
    static @Nullable QualityFlag graver(@Nullable QualityFlag one, @Nullable QualityFlag other) {
        return one == null || (other != null && other.compareTo(one) > 0) ? other : one;
    }

    public String description() {
        return description;
    }
}
