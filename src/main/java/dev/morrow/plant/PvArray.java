package dev.morrow.plant;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Modules that face the same way.
 *
 * @param tilt degrees from horizontal
 * @param azimuth compass degrees: 0 north, 90 east, 180 south
 * @param from its first day; null if it has always been there
 * @param until its last day; null if it is still there
 * @param bifacial the rear side's efficiency, as a share of the front's
 */
public record PvArray(
        double kwp,
        double tilt,
        double azimuth,
        @Nullable Double acLimitKw,
        @Nullable PvModule module,
        @Nullable Tracker tracker,
        // Absent from the JSON unless given, so that the hash of an older plant.yaml stays what it was.
        @JsonInclude(NON_NULL) @Nullable String name,
        @JsonInclude(NON_NULL) @Nullable LocalDate from,
        @JsonInclude(NON_NULL) @Nullable LocalDate until,
        @JsonInclude(NON_NULL) @Nullable Horizon horizon,
        @JsonInclude(NON_NULL) @Nullable Double bifacial) {
    public PvArray {
        if (!(kwp > 0) || !(tilt >= 0 && tilt <= 90) || !(azimuth >= 0 && azimuth <= 360)) {
            throw new IllegalArgumentException("not an array: " + kwp + " kWp, tilt " + tilt + ", azimuth " + azimuth);
        }
    }

    public static PvArray fixed(double kwp, double tilt, double azimuth) {
        return new PvArray(kwp, tilt, azimuth, null, null, null, null, null, null, null, null);
    }

    public boolean existsOn(LocalDate day) {
        return (from == null || !day.isBefore(from)) && (until == null || !day.isAfter(until));
    }

    PvArray dated(@Nullable LocalDate first, @Nullable LocalDate last) {
        return new PvArray(kwp, tilt, azimuth, acLimitKw, module, tracker, name, first, last, horizon, bifacial);
    }

    public double limitKw() {
        return acLimitKw == null ? Double.POSITIVE_INFINITY : acLimitKw;
    }
}
