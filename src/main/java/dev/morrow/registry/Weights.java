package dev.morrow.registry;

import dev.morrow.method.sameday.SameDay;
import dev.morrow.method.spread.AnalogQuantiles;
import org.jspecify.annotations.Nullable;

/** A model's parameters and past errors: all that a forecast needs of it.
 *
 * @param sameDay null in a model of format 1, of a method that forecasts days, or of a day-ahead backtest
 */
public record Weights<M>(
        M model, AnalogQuantiles spread, @Nullable SameDay sameDay) {}
