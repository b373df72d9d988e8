/** Readings that were pushed or pulled, and that exist only in the store. */
@NullMarked
package dev.morrow.input.readings;

import org.jspecify.annotations.NullMarked;
