package dev.morrow.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        description = "Print the script that lets bash and zsh complete commands and options.",
        footer = {"", "Example: morrow completion > ~/.local/share/bash-completion/completions/morrow"})
final class CompletionCommand extends Subcommand {

    @Override
    public void run() {
        terminal.out().print(AutoComplete.bash("morrow", Morrow.commands(terminal, "")));
    }
}
