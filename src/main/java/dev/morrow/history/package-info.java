/** A plant's data as a forecast may see it: stored, cut at the origin, aligned and cleaned. */
@NullMarked
package dev.morrow.history;

import org.jspecify.annotations.NullMarked;
