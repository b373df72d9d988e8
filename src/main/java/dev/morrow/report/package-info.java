/** Forecasts and scores as people and other programs read them. */
@NullMarked
package dev.morrow.report;

import org.jspecify.annotations.NullMarked;
