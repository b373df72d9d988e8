package dev.morrow.report;

import dev.morrow.plant.Step;

/** How much of a forecast is shown. */
public record View(Step step) {
    public static final View PLAIN = new View(Step.HOUR);
}
