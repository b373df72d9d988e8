/** How far other weather and other people's forecasts are trusted beside the plant's own. */
@NullMarked
package dev.morrow.opinions;

import org.jspecify.annotations.NullMarked;
