package dev.morrow.input.config;

import dev.morrow.plant.Decimals;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Plant;
import java.util.List;

/** Doubts about how a plant's arrays are said to face. */
public final class Orientation {
    private static final double TROPIC = 23.5;

    private Orientation() {}

    /** Such roofs exist, so this is never a refusal. */
    public static List<Notice> warnings(Plant plant) {
        double equator = plant.latitude() > 0 ? 180 : 0;
        return plant.arrays().stream()
                .filter(array -> Math.abs(plant.latitude()) > TROPIC
                        && array.tilt() > 5
                        && Math.cos(Math.toRadians(array.azimuth() - equator)) < -0.5)
                .map(array -> NoticeKind.ARRAY_DOUBTFUL.of(
                        array.azimuth(),
                        "azimuth " + Decimals.of(array.azimuth())
                                + " faces away from the equator, since 0 is north and 180 south; if the other way was meant, write "
                                + Decimals.of((array.azimuth() + 180) % 360)))
                .toList();
    }
}
