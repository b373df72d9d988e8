/** Where models and forecasts are kept: bytes under keys, and checksummed, versioned documents on top of them. */
@NullMarked
package dev.morrow.store;

import org.jspecify.annotations.NullMarked;
