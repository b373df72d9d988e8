/** Makes one weather of a plant's own and its second opinions. */
@NullMarked
package dev.morrow.method.fusion;

import org.jspecify.annotations.NullMarked;
