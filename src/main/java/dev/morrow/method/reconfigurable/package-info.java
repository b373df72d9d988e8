/** The reconfigurable network of Energies 14, 707 (2021): a small network, chosen afresh each day. */
@NullMarked
package dev.morrow.method.reconfigurable;

import org.jspecify.annotations.NullMarked;
