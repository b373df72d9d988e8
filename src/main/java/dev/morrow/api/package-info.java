/** The HTTP routes, free of any transport. {@code docs/openapi.yaml} describes them, and a test holds them to it. */
@NullMarked
package dev.morrow.api;

import org.jspecify.annotations.NullMarked;
