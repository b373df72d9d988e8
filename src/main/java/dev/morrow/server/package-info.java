/** The HTTP server under {@code morrow serve}. */
@NullMarked
package dev.morrow.server;

import org.jspecify.annotations.NullMarked;
