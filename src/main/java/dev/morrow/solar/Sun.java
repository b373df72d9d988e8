package dev.morrow.solar;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import net.e175.klaus.solarpositioning.SPA;
import net.e175.klaus.solarpositioning.SolarPosition;

/** The unit vector from an observer to the sun. */
public record Sun(double east, double north, double up) {
    /** Terrestrial minus universal time in this era. Ten seconds more or less move the sun by 0.0001°. */
    private static final double DELTA_T_SECONDS = 69;

    /** By NREL's solar position algorithm (Reda and Andreas 2004), without refraction. */
    static Sun at(long epochSecond, double latitude, double longitude) {
        ZonedDateTime time = Instant.ofEpochSecond(epochSecond).atZone(ZoneOffset.UTC);
        SolarPosition position = SPA.calculateSolarPosition(time, latitude, longitude, 0, DELTA_T_SECONDS);
        double zenith = Math.toRadians(position.zenithAngle());
        double azimuth = Math.toRadians(position.azimuth());
        return new Sun(Math.sin(zenith) * Math.sin(azimuth), Math.sin(zenith) * Math.cos(azimuth), Math.cos(zenith));
    }

    /** Whether it is too far below the horizon for any power within a quarter of an hour. */
    public static boolean isDown(long epochSecond, double latitude, double longitude) {
        return new SunPath(latitude, longitude).at(epochSecond).zenithDegrees() > 92;
    }

    /** Whether it is high enough to have woken any inverter. */
    public static boolean isWellUp(long epochSecond, double latitude, double longitude) {
        return new SunPath(latitude, longitude).at(epochSecond).zenithDegrees() < 80;
    }

    double zenithDegrees() {
        return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, up))));
    }

    double azimuthDegrees() {
        return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
    }
}
