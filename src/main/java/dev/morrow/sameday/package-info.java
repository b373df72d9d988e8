/** Corrects any method's forecast for the rest of a day, from how far off it has been so far. */
@NullMarked
package dev.morrow.sameday;

import org.jspecify.annotations.NullMarked;
