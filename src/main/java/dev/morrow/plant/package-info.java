/** The values every other package speaks in: a plant, a grid of time, series on it, a forecast. */
@NullMarked
package dev.morrow.plant;

import org.jspecify.annotations.NullMarked;
