package dev.morrow.solar;

/**
 * The sun over one place, quickly. SPA is asked once a day for declination and hour angle, which both change almost
 * linearly in between; the result stays within 0.01° of asking it each time.
 */
final class SunPath {
    private static final int DAY = 86_400;

    private final double sinLatitude;
    private final double cosLatitude;
    private final double longitude;
    private long day = Long.MIN_VALUE;
    private Midnight before = new Midnight(0, 0);
    private Midnight after = before;

    /** @param lead radians by which the true sun is ahead of the mean sun: the equation of time */
    private record Midnight(double sinDeclination, double lead) {
        /** Seen from latitude and longitude 0, the local axes are the Earth's own. */
        static Midnight of(long day) {
            Sun sun = Sun.at(day * DAY, 0, 0);
            return new Midnight(sun.north(), Math.atan2(sun.east(), -sun.up()));
        }
    }

    SunPath(double latitude, double longitude) {
        this.sinLatitude = Math.sin(Math.toRadians(latitude));
        this.cosLatitude = Math.cos(Math.toRadians(latitude));
        this.longitude = Math.toRadians(longitude);
    }

    Sun at(long epochSecond) {
        long wanted = Math.floorDiv(epochSecond, DAY);
        if (wanted != day) {
            before = wanted == day + 1 ? after : Midnight.of(wanted);
            after = Midnight.of(wanted + 1);
            day = wanted;
        }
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
