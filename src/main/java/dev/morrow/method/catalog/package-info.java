/** The list of methods: the one place that knows them all. */
@NullMarked
package dev.morrow.method.catalog;

import org.jspecify.annotations.NullMarked;
