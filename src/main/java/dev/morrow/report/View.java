package dev.morrow.report;

import dev.morrow.forecast.IssuedForecast;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of a forecast is shown.
 *
 * @param levels of the quantiles asked for, in percent
 * @param now the present, for what is left of today; null for the forecast's own origin
 * @param aheadOnly whether intervals that had begun at the origin are left out
 */
public record View(Step step, List<Double> levels, @Nullable Instant now, boolean aheadOnly) {
    public static final View PLAIN = new View(Step.HOUR, List.of());

    public View(Step step, List<Double> levels) {
        this(step, levels, null, false);
    }

    public View readAt(Instant instant) {
        return new View(step, levels, instant, aheadOnly);
    }

    public View fromOrigin() {
        return new View(step, levels, now, true);
    }

    /** The intervals of the view's step that are given out. */
    int[] shown(IssuedForecast issued) {
        Timeline timeline = issued.forecast().timeline().at(step);
        return Arrays.stream(ForecastFormat.known(issued.forecast().powerKw(step)))
                .filter(i -> !aheadOnly
                        || !Instant.ofEpochSecond(timeline.epochSecond(i)).isBefore(issued.issuedAt()))
                .toArray();
    }

    /** For the formats that show a band unasked. */
    List<Double> levelsOrUsual() {
        return levels.isEmpty() ? List.of(10.0, 50.0, 90.0) : levels;
    }
}
