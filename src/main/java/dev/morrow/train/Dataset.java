package dev.morrow.train;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.morrow.history.TrustedReadings;
import dev.morrow.method.Conditions;
import dev.morrow.method.Lesson;
import dev.morrow.plant.Levels;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.plant.Weather;
import dev.morrow.registry.Provenance;
import dev.morrow.solar.Sky;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a run's trials see, fixed when the run starts. The sky is left out, since it follows from the plant.
 *
 * @param quarterKw the history's power in quarter hours, for the band at every step
 * @param laterLeads its weather as it was forecast two days ahead, three days ahead and so on, if that is known
 * @param readings for the same-day correction; null if none is wanted, and in format 1
 * @param dailyTotals whether it learns from them, so that the errors of single hours are unknown
 */
public record Dataset(
        Provenance provenance,
        Days history,
        Days upcoming,
        double[] quarterKw,
        List<Weather> laterLeads,
        List<Notice> warnings,
        @Nullable TrustedReadings readings,
        boolean dailyTotals) {
    record Days(
            Timeline timeline,
            Weather weather,
            double[] powerKw,
            Weather measured,
            double @Nullable [] downKw,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Levels levels) {
        static Days of(Conditions conditions) {
            return new Days(
                    conditions.timeline(),
                    conditions.weather(),
                    conditions.powerKw(),
                    conditions.measured(),
                    conditions.downKw(),
                    conditions.levels().equals(Levels.NONE) ? null : conditions.levels());
        }

        Conditions conditions(Provenance made) {
            Plant plant = made.plant();
            double[] down = requireNonNullElse(downKw, Series.missing(powerKw.length));
            int unseen = made.settings().issueTime() == null ? 0 : 1;
            return new Conditions(
                    plant,
                    timeline,
                    Sky.of(plant, timeline),
                    weather,
                    powerKw,
                    measured,
                    down,
                    unseen,
                    requireNonNullElse(levels, Levels.NONE));
        }
    }

    Lesson lesson() {
        return new Lesson(history.conditions(provenance), upcoming.conditions(provenance), provenance.settings());
    }
}
