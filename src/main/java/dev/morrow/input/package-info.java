/** The edge where people's files become plants and series. Zones, units and labels are settled here, once. */
@NullMarked
package dev.morrow.input;

import org.jspecify.annotations.NullMarked;
