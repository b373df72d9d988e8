package dev.morrow.registry;

import dev.morrow.method.spread.AnalogQuantiles;

/** A model's parameters and past errors: all that a forecast needs of it. */
public record Weights<M>(M model, AnalogQuantiles spread) {}
