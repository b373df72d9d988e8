/**
 * The one reader of data files. Bytes become rows of text (CSV, xlsx or JSON); a layout finds the header, the times
 * and the numbers in them; and {@link dev.morrow.input.reader.PowerFile} and {@link
 * dev.morrow.input.reader.WeatherFile} say what the numbers mean. What the file does not settle, the user is asked.
 */
@NullMarked
package dev.morrow.input.reader;

import org.jspecify.annotations.NullMarked;
