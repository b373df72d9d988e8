package dev.morrow.expected;

import dev.morrow.stats.Ridge;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What was observed in one hour, or in a whole day of which only the total was metered. Energies are in kWh per kWp, over the
 * part that has both sound light and a reading of the unhindered plant.
 *
 * @param start with end and knownAt, an epoch second
 * @param terms as {@link Terms} has them
 * @param clearness null unless the sun was well up
 */
record Hour(
        long start,
        long end,
        long knownAt,
        LocalDate day,
        double kwp,
        double[] terms,
        double made,
        @Nullable Clearness clearness) {
    /** The plant's energy and the light, each as a share of a clear sky's. */
    record Clearness(double plant, double light) {}

    /** How much it can tell. */
    double light() {
        return terms[Terms.LIGHT];
    }

    double expected(double[] weights) {
        return Math.max(0, Ridge.predict(weights, terms));
    }
}
