package dev.morrow.registry;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.band.AnalogQuantiles;
import dev.morrow.health.PlantHealth;
import dev.morrow.opinions.SecondOpinions;
import dev.morrow.sameday.SameDay;
import org.jspecify.annotations.Nullable;

/**
 * All that the chain needs of a model, stage by stage.
 *
 * @param health null for a model that is not of the {@link dev.morrow.health.ReferencePlant}, and so follows no change of the plant
 */
public record Weights<M>(
        M model,
        SecondOpinions opinions,
        PlantHealth.@Nullable Checkpoint health,
        AnalogQuantiles spread,
        SameDay sameDay) {
    public Weights { // Formats 1 and 2 left out what a model did not have.
        opinions = requireNonNullElse(opinions, SecondOpinions.NONE);
        sameDay = requireNonNullElse(sameDay, SameDay.NONE);
    }
}
