/**
 * The one reader of data files. Bytes become rows of text (CSV, xlsx or JSON), which are unfolded to one for each time where
 * they are not. A layout finds the header and the times, a selection keeps the plant's rows, and a loader parses them. {@link
 * dev.morrow.input.reader.PowerFile} and {@link dev.morrow.input.reader.WeatherFile} then say what the numbers mean. What the
 * file does not settle, the user is asked, all at once.
 */
@NullMarked
package dev.morrow.input.reader;

import org.jspecify.annotations.NullMarked;
