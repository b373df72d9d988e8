/**
 * The steps from a plant's data to a forecast, and the runner that takes them on local threads. A step takes a small
 * record, reads and writes the store, and returns a small record; taking it twice changes nothing.
 */
@NullMarked
package dev.morrow.pipeline;

import org.jspecify.annotations.NullMarked;
