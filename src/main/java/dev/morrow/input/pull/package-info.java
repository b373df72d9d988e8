/** Fetches readings from the programs that collect them: one mechanism, and a thin adapter for each program. */
@NullMarked
package dev.morrow.input.pull;

import org.jspecify.annotations.NullMarked;
