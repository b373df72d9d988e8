/** The steps from data to a model, and the runner that takes them in one process. */
@NullMarked
package dev.morrow.pipeline;

import org.jspecify.annotations.NullMarked;
