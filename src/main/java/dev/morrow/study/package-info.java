/**
 * The papers' sizing studies. Each is a method whose trials are the cells of a grid and whose model is a table, so it
 * runs, resumes and fans out like any other. It forecasts nothing.
 */
@NullMarked
package dev.morrow.study;

import org.jspecify.annotations.NullMarked;
