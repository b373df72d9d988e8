package dev.morrow.method;

import java.util.List;

/** Power at the method's own step, missing where it cannot say. */
public record Prediction(double[] powerKw, List<String> warnings) {
    public static Prediction of(double[] powerKw) {
        return new Prediction(powerKw, List.of());
    }
}
