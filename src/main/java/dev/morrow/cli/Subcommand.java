package dev.morrow.cli;

import java.time.Instant;

/** One of the commands, with the terminal that it was called from. */
abstract class Subcommand implements Runnable {
    @SuppressWarnings("NullAway.Init") // Morrow gives it one as it makes it.
    Terminal terminal;

    Instant now() {
        return terminal.now();
    }
}
