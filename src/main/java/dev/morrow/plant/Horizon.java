package dev.morrow.plant;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The skyline: elevations at compass azimuths, in degrees, joined by straight lines all the way round. */
public record Horizon(List<Point> points) {
    public record Point(double azimuth, double elevation) {}

    public Horizon {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("a horizon needs a point");
        }
        points = points.stream()
                .sorted(Comparator.comparingDouble(Point::azimuth))
                .toList();
    }

    public double elevation(double azimuth) {
        int next = 0;
        while (next < points.size() && points.get(next).azimuth <= azimuth) {
            next++;
        }
        Point before = points.get((next + points.size() - 1) % points.size());
        Point after = points.get(next % points.size());
        double span = (after.azimuth - before.azimuth + 360) % 360;
        return span == 0
                ? before.elevation
                : before.elevation
                        + (after.elevation - before.elevation) * ((azimuth - before.azimuth + 360) % 360) / span;
    }

    /** The share of an even sky's light on the ground that is not hidden. */
    public double skyShare() {
        return IntStream.range(0, 360)
                .mapToDouble(azimuth -> Math.pow(Math.cos(Math.toRadians(elevation(azimuth))), 2))
                .average()
                .orElseThrow();
    }
}
