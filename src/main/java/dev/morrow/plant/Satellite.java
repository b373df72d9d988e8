package dev.morrow.plant;

import java.time.Duration;

/** Where Open-Meteo has irradiance from a satellite, and how late. It picks the satellite by longitude. */
public final class Satellite {
    private Satellite() {}

    /** There is none for North America, and a satellite over the equator sees little of the far north and south. */
    public static boolean covers(double latitude, double longitude) {
        return longitude >= -60 && Math.abs(latitude) <= 60;
    }

    /** Half an hour for Europe, Africa, East Asia and Australia, and two hours elsewhere. */
    public static Duration delay(double longitude) {
        return (longitude >= -20 && longitude < 60) || longitude >= 90 ? Duration.ofMinutes(30) : Duration.ofHours(2);
    }
}
