/** Physics: where the sun is, what a clear sky lets through, and what reaches each array. No I/O. */
@NullMarked
package dev.morrow.solar;

import org.jspecify.annotations.NullMarked;
