package dev.morrow.plant;

import org.jspecify.annotations.Nullable;

/**
 * Modules that face the same way.
 *
 * @param tilt degrees from horizontal
 * @param azimuth compass degrees: 0 north, 90 east, 180 south
 */
public record PvArray(
        double kwp,
        double tilt,
        double azimuth,
        @Nullable Double acLimitKw,
        @Nullable PvModule module,
        @Nullable Tracker tracker) {
    public PvArray {
        if (!(kwp > 0) || !(tilt >= 0 && tilt <= 90) || !(azimuth >= 0 && azimuth <= 360)) {
            throw new IllegalArgumentException("not an array: " + kwp + " kWp, tilt " + tilt + ", azimuth " + azimuth);
        }
    }

    public static PvArray fixed(double kwp, double tilt, double azimuth) {
        return new PvArray(kwp, tilt, azimuth, null, null, null);
    }

    public double limitKw() {
        return acLimitKw == null ? Double.POSITIVE_INFINITY : acLimitKw;
    }
}
