/** Data sets, and the rounds of trials that make a model of one. */
@NullMarked
package dev.morrow.train;

import org.jspecify.annotations.NullMarked;
