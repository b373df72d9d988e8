/** Where the energy went that a plant should have made. */
@NullMarked
package dev.morrow.losses;

import org.jspecify.annotations.NullMarked;
