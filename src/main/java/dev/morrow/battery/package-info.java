/**
 * Charging a battery by the forecast, and the two plain ways beside it. The idea is from section 6 of Energies 14, 707 (2021), and
 * the rule is ours.
 */
@NullMarked
package dev.morrow.battery;

import org.jspecify.annotations.NullMarked;
