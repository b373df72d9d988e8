/** A forecast beside what was measured. */
@NullMarked
package dev.morrow.evaluate;

import org.jspecify.annotations.NullMarked;
