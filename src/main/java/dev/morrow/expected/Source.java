package dev.morrow.expected;

import dev.morrow.plant.Plant;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Satellite;
import dev.morrow.plant.Series;
import dev.morrow.plant.Weather;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where the observed light comes from. */
public enum Source {
    PLANE(Weather.POA),
    HORIZONTAL(Weather.GHI),
    SATELLITE(Weather.SATELLITE_GHI);

    private final String column;

    Source(String column) {
        this.column = column;
    }

    /** Among a plant's measured weather. */
    public String column() {
        return column;
    }

    /** Each one's light among a plant's measured weather. */
    public static Stream<Series> allIn(Map<String, Series> measured) {
        return Arrays.stream(values()).map(source -> measured.getOrDefault(source.column, Series.EMPTY));
    }

    /** The best first. One sensor cannot lie in the planes of several arrays. */
    static List<Source> ranked(Plant plant) {
        PvArray first = plant.arrays().get(0);
        boolean onePlane = plant.arrays().stream()
                .allMatch(array -> array.tilt() == first.tilt() && array.azimuth() == first.azimuth());
        return onePlane ? List.of(PLANE, HORIZONTAL, SATELLITE) : List.of(HORIZONTAL, PLANE, SATELLITE);
    }

    /** From the end of an hour until its light is known. */
    public Duration delay(Plant plant) {
        return this == SATELLITE ? Satellite.delay(plant.longitude()) : Duration.ZERO;
    }
}
