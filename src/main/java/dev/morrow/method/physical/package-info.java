/** The single-diode model fitted by Social Network Optimization, alone and behind networks (Ogliari et al. 2018). */
@NullMarked
package dev.morrow.method.physical;

import org.jspecify.annotations.NullMarked;
