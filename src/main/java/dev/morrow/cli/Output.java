package dev.morrow.cli;

/** Whether a result is for a person or a program. */
enum Output {
    TABLE,
    JSON
}
