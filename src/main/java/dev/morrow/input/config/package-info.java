/** Reads and writes {@code plant.yaml}. */
@NullMarked
package dev.morrow.input.config;

import org.jspecify.annotations.NullMarked;
