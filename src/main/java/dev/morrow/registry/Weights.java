package dev.morrow.registry;

import dev.morrow.method.spread.Spread;

/** What a forecast needs of a model. */
public record Weights<M>(M model, Spread spread) {}
