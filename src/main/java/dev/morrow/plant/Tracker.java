package dev.morrow.plant;

/**
 * A single-axis tracker. Its array's tilt and azimuth are those of the axis.
 *
 * @param maxAngle degrees that it turns to either side
 * @param groundCover row width over row spacing, for turning back at low sun to avoid shade; 0 if it does not
 */
public record Tracker(double maxAngle, double groundCover) {
    public static final Tracker TYPICAL = new Tracker(60, 0.35);
}
