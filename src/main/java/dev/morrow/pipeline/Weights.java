package dev.morrow.pipeline;

import dev.morrow.method.spread.Spread;

/** What a forecast needs of a model. */
record Weights<M>(M model, Spread spread) {}
