/** From a place and some exports to a plant, and changes to it: for {@code init}, the dashboard and Home Assistant alike. */
@NullMarked
package dev.morrow.setup;

import org.jspecify.annotations.NullMarked;
