/** What a healthy plant would have made in the light that really fell, and the incidents in which it made less. No I/O. */
@NullMarked
package dev.morrow.expected;

import org.jspecify.annotations.NullMarked;
