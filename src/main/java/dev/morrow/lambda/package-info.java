/** The AWS entry points: Funqy functions of a few lines each, and what they need of AWS and of the native build. */
@NullMarked
package dev.morrow.lambda;

import org.jspecify.annotations.NullMarked;
