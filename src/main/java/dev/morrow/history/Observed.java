package dev.morrow.history;

import dev.morrow.plant.Column;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A plant's readings on one grid, with the two meanings of power apart.
 *
 * @param meteredKw what the meter counted. A night without readings, or with the inverter's own draw, is 0
 * @param availableKw what the plant could make; missing where the readings do not tell
 * @param quality why a reading is not the available power as it stands; null where it is
 */
public record Observed(
        double[] meteredKw, double[] availableKw, @Nullable QualityFlag[] quality) {
    /** What a forecast of available power should have come to: a fault counts against it, but a plant that was held back does not. */
    public double[] unthrottledKw() {
        double[] known = Column.of(quality.length, i -> quality[i] == null ? availableKw[i] : meteredKw[i]);
        return Column.of(
                quality.length,
                i -> quality[i] == QualityFlag.CURTAILED || quality[i] == QualityFlag.EVENT ? Double.NaN : known[i]);
    }

    /** What was metered where the flag matches, and missing elsewhere. */
    public double[] meteredKw(Set<QualityFlag> flags) {
        return Column.of(
                quality.length, i -> quality[i] != null && flags.contains(quality[i]) ? meteredKw[i] : Double.NaN);
    }

    /** The intervals from one up to another, with nothing known of those from the third on. */
    Observed slice(int from, int to, int unknown) {
        UnaryOperator<double[]> cut = values -> {
            double[] kept = Arrays.copyOfRange(values, from, to);
            Arrays.fill(kept, unknown - from, to - from, Double.NaN);
            return kept;
        };
        return new Observed(
                cut.apply(meteredKw),
                cut.apply(availableKw),
                Arrays.copyOf(Arrays.copyOfRange(quality, from, unknown), to - from));
    }
}
