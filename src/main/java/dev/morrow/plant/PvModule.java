package dev.morrow.plant;

import org.jspecify.annotations.Nullable;

/** A module's data sheet: volts and amperes at standard test conditions, and its nominal cell temperature in °C. */
public record PvModule(
        double vmp,
        double imp,
        int cells,
        @Nullable Double voc,
        @Nullable Double isc,
        @Nullable Double noct) {
    public PvModule {
        if (!(vmp > 0) || !(imp > 0) || cells < 1) {
            throw new IllegalArgumentException("not a module: " + vmp + " V, " + imp + " A, " + cells + " cells");
        }
    }
}
