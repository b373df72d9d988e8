package dev.morrow.solar;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The sun over one place, quickly. SPA is asked once a day for declination and hour angle, which both change almost
 * linearly in between; the result stays within 0.01° of asking it each time.
 */
final class SunPath {
    private static final int DAY = 86_400;

    /** They are the same for all places, and every run asks for the same days. A slot keeps the day that was last asked of it. */
    private static final AtomicReferenceArray<@Nullable Midnight> MIDNIGHTS = new AtomicReferenceArray<>(4096);

    private final double sinLatitude;
    private final double cosLatitude;
    private final double longitude;

    /** @param lead radians by which the true sun is ahead of the mean sun: the equation of time */
    private record Midnight(long day, double sinDeclination, double lead) {
        static Midnight of(long day) {
            int slot = Math.floorMod(day, MIDNIGHTS.length());
            Midnight known = MIDNIGHTS.get(slot);
            if (known == null || known.day != day) {
                // Seen from latitude and longitude 0, the local axes are the Earth's own.
                Sun sun = Sun.at(day * DAY, 0, 0);
                known = new Midnight(day, sun.north(), Math.atan2(sun.east(), -sun.up()));
                MIDNIGHTS.set(slot, known);
            }
            return known;
        }
    }

    SunPath(double latitude, double longitude) {
        this.sinLatitude = Math.sin(Math.toRadians(latitude));
        this.cosLatitude = Math.cos(Math.toRadians(latitude));
        this.longitude = Math.toRadians(longitude);
    }

    Sun at(long epochSecond) {
        long day = Math.floorDiv(epochSecond, DAY);
        Midnight before = Midnight.of(day), after = Midnight.of(day + 1);
        double part = Math.floorMod(epochSecond, DAY) / (double) DAY;
        double sinDeclination = before.sinDeclination + part * (after.sinDeclination - before.sinDeclination);
        double cosDeclination = Math.sqrt(1 - sinDeclination * sinDeclination);
        double hourAngle = (2 * part - 1) * Math.PI + longitude + before.lead + part * (after.lead - before.lead);
        double towardNoon = cosDeclination * Math.cos(hourAngle);
        return new Sun(
                -cosDeclination * Math.sin(hourAngle),
                cosLatitude * sinDeclination - sinLatitude * towardNoon,
                sinLatitude * sinDeclination + cosLatitude * towardNoon);
    }

    /** Irradiance above the atmosphere in W/m², which follows the distance to the sun (nearest on 3 January). */
    static double extraterrestrial(long epochSecond) {
        double years = (epochSecond / (double) DAY - 2.5) / 365.2425;
        return 1367 * (1 + 0.0334 * Math.cos(2 * Math.PI * years));
    }
}
