/** The command line: parse, call one thing, print. */
@NullMarked
package dev.morrow.cli;

import org.jspecify.annotations.NullMarked;
