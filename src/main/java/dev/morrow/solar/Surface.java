package dev.morrow.solar;

import dev.morrow.plant.PvArray;

/** The unit normal of an array's plane. */
record Surface(double east, double north, double up) {
    static Surface of(PvArray array) {
        double tilt = Math.toRadians(array.tilt());
        double azimuth = Math.toRadians(array.azimuth());
        return new Surface(Math.sin(tilt) * Math.sin(azimuth), Math.sin(tilt) * Math.cos(azimuth), Math.cos(tilt));
    }

    /** Cosine of the angle of incidence; 0 when the sun is behind the plane. */
    double incidence(Sun sun) {
        return Math.max(0, east * sun.east() + north * sun.north() + up * sun.up());
    }
}
