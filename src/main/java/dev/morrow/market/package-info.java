/** Schedules to bid, and what they earned. Morrow neither forecasts prices nor places orders. */
@NullMarked
package dev.morrow.market;

import org.jspecify.annotations.NullMarked;
