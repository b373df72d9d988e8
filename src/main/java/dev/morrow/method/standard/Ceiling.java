package dev.morrow.method.standard;

import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;

/** The most this plant has shown it can do under a given clear sky, whatever its nameplate says. */
final class Ceiling {
    /** Room for twilight and for light scattered off clouds, as a share of kWp. */
    static final double MARGIN = 0.05;

    private Ceiling() {}

    static double[] learn(Conditions history, int[] rows) {
        double[] clear = history.clearSkyKw();
        double margin = MARGIN * history.plant().kwp();
        double reach = Sample.quantile(Column.of(rows, i -> history.powerKw()[i] / (clear[i] + margin)), 0.99);
        return Inputs.each(history, i -> reach * (clear[i] + margin));
    }
}
