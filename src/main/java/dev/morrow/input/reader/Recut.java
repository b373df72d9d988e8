package dev.morrow.input.reader;

import java.time.Instant;
import java.util.function.LongFunction;

/**
 * The way back to an input's rows, where later ones shape the intervals before them: a counter's rise is shared out backward,
 * samples are joined by lines, and the spacing of all rows decides the grid.
 *
 * @param neededBefore from this instant on, no row is left to cut
 * @param endedBy grids the rows that are over by a given second
 */
public record Recut(Instant neededBefore, LongFunction<PowerLog> endedBy) {}
