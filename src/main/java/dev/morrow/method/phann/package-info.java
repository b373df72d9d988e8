/** The physical hybrid network of Grimaccia et al. (2017), and its selective ensemble by Nespoli et al. (2022). */
@NullMarked
package dev.morrow.method.phann;

import org.jspecify.annotations.NullMarked;
