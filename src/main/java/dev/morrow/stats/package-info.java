/** Error metrics and other statistics, on plain arrays. No I/O. */
@NullMarked
package dev.morrow.stats;

import org.jspecify.annotations.NullMarked;
