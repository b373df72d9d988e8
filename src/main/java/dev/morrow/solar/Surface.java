package dev.morrow.solar;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Horizon;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Tracker;
import org.jspecify.annotations.Nullable;

/** The unit normal of an array's plane, with its tracker, if any, at rest. */
record Surface(
        double east,
        double north,
        double up,
        double azimuth,
        @Nullable Tracker tracker,
        PvArray array) {
    static Surface of(PvArray array) {
        double tilt = Math.toRadians(array.tilt());
        double azimuth = Math.toRadians(array.azimuth());
        double east = Math.sin(tilt) * Math.sin(azimuth), north = Math.sin(tilt) * Math.cos(azimuth);
        return new Surface(east, north, Math.cos(tilt), azimuth, array.tracker(), array);
    }

    /** Turned toward the sun as far as the tracker goes, and back out of the next row's shade (Lorenzo et al. 2011). */
    Surface following(Sun sun) {
        if (tracker == null) {
            return this;
        }
        double sideEast = Math.cos(azimuth);
        double sideNorth = -Math.sin(azimuth);
        double ideal = Math.atan2(sideEast * sun.east() + sideNorth * sun.north(), facing(sun));
        double room = Math.abs(Math.cos(ideal)) / tracker.groundCover();
        double back = room < 1 ? Math.acos(room) : 0;
        double angle = Math.copySign(Math.min(Math.toRadians(tracker.maxAngle()), Math.abs(ideal) - back), ideal);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Surface(cos * east + sin * sideEast, cos * north + sin * sideNorth, cos * up, azimuth, null, array);
    }

    /** Cosine of the angle of incidence; 0 when the sun is behind the plane. */
    double incidence(Sun sun) {
        return Math.max(0, facing(sun));
    }

    /** The share of the beam that reaches the front or a bifacial array's rear; 0 with the sun behind the skyline. */
    double beamShare(Sun sun) {
        Horizon horizon = array.horizon();
        return horizon != null && 90 - sun.zenithDegrees() < horizon.elevation(sun.azimuthDegrees())
                ? 0
                : incidence(sun) + requireNonNullElse(array.bifacial(), 0.0) * Math.max(0, -facing(sun));
    }

    private double facing(Sun sun) {
        return east * sun.east() + north * sun.north() + up * sun.up();
    }
}
