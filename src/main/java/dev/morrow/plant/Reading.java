package dev.morrow.plant;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * One value that was pushed or pulled.
 *
 * @param value in kW; for a counter in kWh, and for light in W/m²
 * @param seconds how long its interval lasts from its time; 0 if that must be told from its neighbours
 * @param device empty for the whole plant
 * @param assumedZone the one that its time was read in; null if the time said its own
 */
public record Reading(
        long epochSecond,
        double value,
        int seconds,
        Kind kind,
        String device,
        @Nullable ZoneId assumedZone) {
    /** The names are stored. */
    public enum Kind {
        POWER,
        /** Power while the plant was held back. */
        CURTAILED,
        /** An even share of a day's total. */
        DAILY,
        COUNTER,
        /** No power, but 1 while the plant was held back and 0 while it was not. */
        CURTAILMENT,
        /** Irradiance on the horizontal. */
        GHI,
        /** Irradiance on the modules. */
        POA
    }

    public Reading {
        if (!Double.isFinite(value) || seconds < 0) {
            throw new IllegalArgumentException("not a reading: " + value + " over " + seconds + " s");
        }
    }

    public Reading(long epochSecond, double value, int seconds, Kind kind) {
        this(epochSecond, value, seconds, kind, "", null);
    }

    public boolean isPower() {
        return kind != Kind.COUNTER && kind != Kind.CURTAILMENT && !isLight();
    }

    public boolean isLight() {
        return kind == Kind.GHI || kind == Kind.POA;
    }

    public long endSecond() {
        return epochSecond + seconds;
    }

    public Reading from(String otherDevice, @Nullable ZoneId zone) {
        return new Reading(epochSecond, value, seconds, kind, otherDevice, zone);
    }

    public Reading lasting(int otherSeconds) {
        return new Reading(epochSecond, value, otherSeconds, kind, device, assumedZone);
    }

    /** As a file's row does, one whose time named no zone moves when the zone is corrected. */
    public Reading assuming(@Nullable ZoneId zone) {
        if (zone == null || assumedZone == null || zone.equals(assumedZone)) {
            return this;
        }
        long moved = Instant.ofEpochSecond(epochSecond)
                .atZone(assumedZone)
                .withZoneSameLocal(zone)
                .toEpochSecond();
        return new Reading(moved, value, seconds, kind, device, zone);
    }
}
