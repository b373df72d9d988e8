/** How a plant departs from its usual self: steps in its output, snow, outages, and readings that were held back. */
@NullMarked
package dev.morrow.health;

import org.jspecify.annotations.NullMarked;
