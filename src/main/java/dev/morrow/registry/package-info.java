/** Stored models, and which of them is in use. */
@NullMarked
package dev.morrow.registry;

import org.jspecify.annotations.NullMarked;
