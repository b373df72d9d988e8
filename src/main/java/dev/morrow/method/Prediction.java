package dev.morrow.method;

import dev.morrow.plant.Notice;
import dev.morrow.plant.Quantiles;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The power that is available, at the method's own step, and missing where it cannot say.
 *
 * @param expectedLoss per interval, the share of it that snow or recurring outages are expected to take
 * @param outageRisk per interval, the chance that next to none of it is produced, under snow or with the plant off
 * @param widening per interval, by how much the band is wider than past errors say
 * @param errorsKw quantiles of its error a day ahead, hour by hour, if the method has learned any of its own
 */
public record Prediction(
        double[] powerKw,
        List<Notice> warnings,
        double[] expectedLoss,
        double[] outageRisk,
        double[] widening,
        @Nullable Quantiles errorsKw) {
    public Prediction(double[] powerKw, List<Notice> warnings) {
        this(
                powerKw,
                warnings,
                new double[powerKw.length],
                new double[powerKw.length],
                DoubleStream.generate(() -> 1).limit(powerKw.length).toArray(),
                null);
    }

    public static Prediction of(double[] powerKw) {
        return new Prediction(powerKw, List.of());
    }
}
