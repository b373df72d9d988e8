package dev.morrow.history;

/** Why a reading is left out of training. Morrow forecasts the power that is available, not the plant's faults. */
public enum QualityFlag {
    CURTAILED("flagged as curtailed"),
    SPREAD("known only as the total of a longer span"),
    SCALE("readings in a wrong unit or scale"),
    SPIKE("a spike far above what the plant can do"),
    FROZEN("a frozen reading"),
    SNOW("likely snow on the modules"),
    OUTAGE("an outage: nothing produced with the sun well up");

    private final String description;

    QualityFlag(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
