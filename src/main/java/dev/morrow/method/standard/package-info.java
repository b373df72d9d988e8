/** Morrow's own recipe, and the default. docs/accuracy.md says what each part is worth. */
@NullMarked
package dev.morrow.method.standard;

import org.jspecify.annotations.NullMarked;
