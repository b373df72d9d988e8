/**
 * Uncertainty for every method. A model keeps the errors it made on days its trials did not train on; a forecast's
 * quantiles are those of the errors made in the most similar situations.
 */
@NullMarked
package dev.morrow.band;

import org.jspecify.annotations.NullMarked;
