/** From a model and an origin to a stored forecast. */
@NullMarked
package dev.morrow.forecast;

import org.jspecify.annotations.NullMarked;
