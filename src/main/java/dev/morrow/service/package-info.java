/** Unattended runs: what is due, and the record of each. */
@NullMarked
package dev.morrow.service;

import org.jspecify.annotations.NullMarked;
