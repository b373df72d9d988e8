/** A week of daily energy from a designed experiment on small networks (Moreira et al. 2021). */
@NullMarked
package dev.morrow.method.doeweek;

import org.jspecify.annotations.NullMarked;
