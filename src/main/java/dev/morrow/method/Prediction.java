package dev.morrow.method;

import dev.morrow.plant.Notice;
import java.util.List;

/** The power that is available, at the method's own step, and missing where it cannot say. */
public record Prediction(double[] powerKw, List<Notice> warnings) {
    public static Prediction of(double[] powerKw) {
        return new Prediction(powerKw, List.of());
    }
}
