package dev.morrow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.reader.OpenQuestions;
import dev.morrow.plant.BadInputException;
import dev.morrow.registry.Version;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code morrow} command. */
@Command(
        name = "morrow",
        description = "Forecasts what a solar plant will produce, from its own history and a weather forecast.",
        footer = {
            "",
            "Start with `morrow demo`. `morrow COMMAND --help` explains a command.",
            "Exit codes: 0 done, 2 bad input or usage, 1 anything else."
        },
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Morrow.Release.class,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true)
public final class Morrow {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Morrow() {}

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"morrow " + Version.current()};
        }
    }

    public static void main(String[] args) {
        Logs.install();

        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        int code = run(
                new Terminal(out, err, Clock.systemUTC(), System.getenv(), Boolean.getBoolean("morrow.terminal")),
                args);
        System.exit(code == 0 && System.out.checkError() ? FAILED : code);
    }

    static int run(Terminal terminal, String... args) {
        CommandLine line = commands(terminal, args.length == 0 ? "" : args[0]);
        line.setOut(terminal.out()).setErr(terminal.err()).setExpandAtFiles(false);
        line.setParameterExceptionHandler((error, unused) -> usage(terminal, error));
        line.setExecutionExceptionHandler((error, unused, parsed) -> failure(terminal, error, List.of(args)));
        try {
            return line.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            terminal.error("out of memory. Give Java more, as in MORROW_JAVA_OPTS=-Xmx4g, or use fewer --threads.");
            return FAILED;
        } finally {
            terminal.err().flush();
            terminal.out().flush();
        }
    }

    /** Inspecting a command takes time, so only the one named is loaded, if one is. */
    static CommandLine commands(Terminal terminal, String named) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("init", InitCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("read", ReadCommand::new);
        commands.put("pull", PullCommand::new);
        commands.put("forecast", ForecastCommand::new);
        commands.put("schedule", ScheduleCommand::new);
        commands.put("settle", SettleCommand::new);
        commands.put("losses", LossesCommand::new);
        commands.put("train", TrainCommand::new);
        commands.put("backtest", BacktestCommand::new);
        commands.put("score", ScoreCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("study", StudyCommand::new);
        commands.put("battery", BatteryCommand::new);
        commands.put("serve", ServeCommand::new);
        commands.put("models", ModelsCommand::new);
        commands.put("prune", PruneCommand::new);
        commands.put("rename", RenameCommand::new);
        commands.put("token", TokenCommand::new);
        commands.put("completion", CompletionCommand::new);
        CommandLine line = new CommandLine(new Morrow());
        commands.forEach((name, command) -> {
            if (name.equals(named) || !commands.containsKey(named)) {
                Subcommand made = command.get();
                made.terminal = terminal;
                line.addSubcommand(name, made);
            }
        });
        Converters.register(line);
        return line;
    }

    private static int usage(Terminal terminal, CommandLine.ParameterException error) {
        terminal.error(String.valueOf(error.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(error, terminal.err());
        terminal.note("See `" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    private static int failure(Terminal terminal, Exception error, List<String> args) {
        if (error instanceof BadInputException bad) {
            terminal.error(bad.getMessage());
            if (bad instanceof OpenQuestions questions) {
                questions
                        .command(args)
                        .ifPresent(command -> terminal.note("Check these guesses, and run:\n  " + command));
            }
            return BAD_INPUT;
        }
        if (System.getenv("MORROW_DEBUG") != null) {
            error.printStackTrace(terminal.err());
        }
        terminal.error(
                error instanceof UncheckedIOException
                        ? String.valueOf(error.getMessage())
                        : "Morrow failed unexpectedly (" + error + ")"
                                + Logs.toFile(error)
                                        .map(file -> "; the details are in " + file)
                                        .orElse(""));
        return FAILED;
    }
}
