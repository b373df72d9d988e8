package dev.morrow.report;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Column;
import dev.morrow.plant.Power;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of a forecast is shown.
 *
 * @param levels of the quantiles asked for, in percent
 * @param now the present, for what is left of today; null for the forecast's own origin
 * @param aheadOnly whether intervals that had begun at the origin are left out
 * @param explains whether each day's energy is given after each stage of the chain
 */
public record View(
        Step step, List<Double> levels, @Nullable Instant now, boolean aheadOnly, boolean explains, Power power) {
    public static final View PLAIN = new View(Step.HOUR, List.of());

    public View(Step step, List<Double> levels) {
        this(step, levels, null, false, false, Power.AVAILABLE);
    }

    public View readAt(Instant instant) {
        return new View(step, levels, instant, aheadOnly, explains, power);
    }

    public View of(Power other) {
        return new View(step, levels, now, aheadOnly, explains, other);
    }

    public View fromOrigin() {
        return new View(step, levels, now, true, explains, power);
    }

    public View explaining(boolean wanted, ForecastFormat format) {
        if (wanted && format != ForecastFormat.TABLE && format != ForecastFormat.JSON) {
            throw new BadInputException(
                    "the format " + Spelling.name(format) + " has no room to explain a forecast. Use table or json.");
        }
        return new View(step, levels, now, aheadOnly, wanted, power);
    }

    /** The intervals of the view's step that are given out. */
    int[] shown(IssuedForecast issued) {
        Timeline timeline = issued.forecast().timeline().at(step);
        return Column.rows(
                ForecastFormat.known(issued.forecast().powerKw(step)),
                i -> !aheadOnly
                        || !Instant.ofEpochSecond(timeline.epochSecond(i)).isBefore(issued.issuedAt()));
    }

    /** For the formats that show a band unasked. */
    List<Double> levelsOrUsual() {
        return levels.isEmpty() ? List.of(10.0, 50.0, 90.0) : levels;
    }
}
