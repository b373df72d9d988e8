package dev.morrow.chain;

import dev.morrow.health.ReferencePlant;
import dev.morrow.method.Conditions;
import dev.morrow.method.Inputs;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * The days that one run of the chain looks at: those to be forecast, and the weeks before them.
 *
 * @param real without any reading that the forecast may not see
 * @param reference null if the model is of the real plant
 * @param levelLag days by which the level is late, in a held-out forecast; any other has no readings of them
 */
record Window(Conditions real, int firstDay, @Nullable ReferencePlant reference, int levelLag) {
    /** What the learned model is given. */
    Conditions modelled() {
        return reference == null ? real : reference.conditions();
    }

    /** Those to be forecast. */
    Conditions days() {
        return real.slice(firstDay, real.days());
    }

    Timeline timeline() {
        return real.timeline().slice(firstDay, real.days());
    }

    /** Of values for all the days, those that are forecast. */
    Series ahead(double[] values) {
        return timeline().series(real.timeline().slice(values, firstDay, real.days()));
    }

    /** For each interval that is forecast, the real plant's power over the modelled one's. */
    double[] scale() {
        return reference == null ? Inputs.daily(timeline(), day -> 1) : reference.scale(firstDay, levelLag);
    }
}
