/** The baseline: tomorrow will be like today. */
@NullMarked
package dev.morrow.method.persistence;

import org.jspecify.annotations.NullMarked;
