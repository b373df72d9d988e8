/** The stages that every forecast goes through. Start at {@link dev.morrow.chain.Chain}. */
@NullMarked
package dev.morrow.chain;

import org.jspecify.annotations.NullMarked;
