package dev.morrow.cli;

import picocli.CommandLine.Option;

/** Whether a result is printed for a person or for a program. */
final class FormatOption {
    enum Format {
        TABLE,
        JSON
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table or json. Default: table.")
    private Format format = Format.TABLE;

    void print(Terminal terminal, String table, String json) {
        terminal.out().print(format == Format.JSON ? json : table);
    }
}
