/**
 * What a forecasting method is, and the parts that methods share. Each method is a sub-package, listed in {@link
 * dev.morrow.method.catalog.Methods}.
 */
@NullMarked
package dev.morrow.method;

import org.jspecify.annotations.NullMarked;
