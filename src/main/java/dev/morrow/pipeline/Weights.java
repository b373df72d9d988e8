package dev.morrow.pipeline;

/** What a forecast needs of a model. */
record Weights<M>(M model) {}
