package dev.morrow.chain;

import dev.morrow.method.Conditions;
import dev.morrow.method.Prediction;

/** The trials that a forecast asks: all of a model's, or for each day those that did not train on it. */
@FunctionalInterface
interface Members {
    Prediction predict(Conditions conditions, int firstDay);
}
