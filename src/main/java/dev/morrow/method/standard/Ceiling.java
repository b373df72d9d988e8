package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.stats.Sample;
import java.util.Arrays;

/** The most this plant has shown it can do under a given clear sky, whatever its nameplate says. */
final class Ceiling {
    /** Room for twilight and for light scattered off clouds, as a share of kWp. */
    static final double MARGIN = 0.05;

    private Ceiling() {}

    static double[] learn(Conditions history, int[] rows) {
        double[] clear = history.clearSkyKw();
        double margin = MARGIN * history.plant().kwp();
        double reach = Sample.quantile(
                Arrays.stream(rows)
                        .mapToDouble(i -> history.powerKw()[i] / (clear[i] + margin))
                        .toArray(),
                0.99);
        return Inputs.each(history, i -> reach * (clear[i] + margin));
    }
}
