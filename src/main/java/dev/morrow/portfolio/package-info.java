/** The total of several plants, with a band of its own. */
@NullMarked
package dev.morrow.portfolio;

import org.jspecify.annotations.NullMarked;
