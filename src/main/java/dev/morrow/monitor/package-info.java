/** The track record of issued forecasts, and the alerts drawn from it. */
@NullMarked
package dev.morrow.monitor;

import org.jspecify.annotations.NullMarked;
