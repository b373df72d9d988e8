/** Charging a battery by the forecast, after section 6 of Energies 14, 707 (2021), and the two plain ways beside it. */
@NullMarked
package dev.morrow.battery;

import org.jspecify.annotations.NullMarked;
