/** Declared outages and curtailment: the file that lists them, and what a service has been told. */
@NullMarked
package dev.morrow.input.events;

import org.jspecify.annotations.NullMarked;
