/**
 * Small networks and their trainers. {@link dev.morrow.neural.Regressor} is the way in; beneath it, a pass works
 * through the samples one cache-sized tile at a time on a vector or a plain kernel. No I/O.
 */
@NullMarked
package dev.morrow.neural;

import org.jspecify.annotations.NullMarked;
