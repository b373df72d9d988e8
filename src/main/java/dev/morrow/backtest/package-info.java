/** Past days, forecast as they would have been. */
@NullMarked
package dev.morrow.backtest;

import org.jspecify.annotations.NullMarked;
