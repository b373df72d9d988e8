/** Sets methods side by side. The sizing studies are methods themselves, in {@code dev.morrow.method.sweep}. */
@NullMarked
package dev.morrow.study;

import org.jspecify.annotations.NullMarked;
