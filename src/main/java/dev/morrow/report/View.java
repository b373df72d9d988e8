package dev.morrow.report;

import dev.morrow.plant.Step;
import java.util.List;

/**
 * How much of a forecast is shown.
 *
 * @param levels of the quantiles asked for, in percent
 */
public record View(Step step, List<Double> levels) {
    public static final View PLAIN = new View(Step.HOUR, List.of());

    /** For the formats that show a band unasked. */
    List<Double> levelsOrUsual() {
        return levels.isEmpty() ? List.of(10.0, 50.0, 90.0) : levels;
    }
}
