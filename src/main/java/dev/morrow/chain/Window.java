package dev.morrow.chain;

import dev.morrow.health.PlantHealth;
import dev.morrow.health.ReferencePlant;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import org.jspecify.annotations.Nullable;

/**
 * The days that one run of the chain looks at: those to be forecast, and the weeks before them.
 *
 * @param real without any reading that the forecast may not see
 * @param modelled the same of the plant that the learned model knows
 * @param scale for each interval that is forecast, the real plant's power over the modelled one's
 * @param health null if the model follows no change of the plant
 */
record Window(
        Conditions real,
        Conditions modelled,
        int firstDay,
        double[] scale,
        @Nullable PlantHealth health) {

    /** For a model that knows the plant as it was declared when it was trained. */
    static Window ofDeclared(Conditions real, int firstDay, Plant declared) {
        Conditions modelled = real.of(declared);
        double[] share = ReferencePlant.share(real, modelled);
        return new Window(real, modelled, firstDay, real.timeline().slice(share, firstDay, real.days()), null);
    }

    static Window ofReference(Conditions real, int firstDay, ReferencePlant reference) {
        return new Window(real, reference.conditions(), firstDay, reference.scale(firstDay), reference.health());
    }

    /** For forecasts of a whole history, each with the level that could be known in time for it. */
    static Window heldOut(Conditions history) {
        ReferencePlant reference = new ReferencePlant(history);
        return new Window(history, reference.conditions(), 0, reference.foreseenScale(), reference.health());
    }

    /** Those to be forecast. */
    Conditions days() {
        return real.slice(firstDay, real.days());
    }

    /** Of values for all the days, those that are forecast. */
    Series ahead(double[] values) {
        return real.timeline()
                .slice(firstDay, real.days())
                .series(real.timeline().slice(values, firstDay, real.days()));
    }
}
