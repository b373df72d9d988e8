/** Weather from Open-Meteo: its archive of past forecasts to train on, and its live one, cached in the store. */
@NullMarked
package dev.morrow.input.openmeteo;

import org.jspecify.annotations.NullMarked;
