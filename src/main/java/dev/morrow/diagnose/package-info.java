/** What {@code check} and {@code init} find in the data of a plant. */
@NullMarked
package dev.morrow.diagnose;

import org.jspecify.annotations.NullMarked;
