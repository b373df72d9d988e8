/** The one way in which Morrow calls another program. */
@NullMarked
package dev.morrow.input.http;

import org.jspecify.annotations.NullMarked;
