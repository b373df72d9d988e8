package dev.morrow.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeReflection;
import picocli.CommandLine.Model.CommandSpec;

/** Opens the commands to picocli, and the log's set-up to Java, in the native binary. */
public final class CommandLineFeature implements Feature {
    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        Terminal silent = new Terminal(
                new PrintWriter(Writer.nullWriter()),
                new PrintWriter(Writer.nullWriter()),
                Clock.systemUTC(),
                Map.of(),
                false);
        open(Morrow.commands(silent, "").getCommandSpec());
        Stream.of(Logs.class, Morrow.Release.class, ModelOptions.MethodNames.class)
                .forEach(CommandLineFeature::open);
    }

    private static void open(CommandSpec command) {
        Optional.ofNullable(command.userObject()).map(Object::getClass).ifPresent(CommandLineFeature::open);
        command.mixins().values().forEach(CommandLineFeature::open);
        command.subcommands().values().forEach(subcommand -> open(subcommand.getCommandSpec()));
    }

    private static void open(Class<?> type) {
        for (Class<?> own = type; own != null && own != Object.class; own = own.getSuperclass()) {
            RuntimeReflection.register(own);
            RuntimeReflection.register(own.getDeclaredConstructors());
            RuntimeReflection.register(own.getDeclaredFields());
            RuntimeReflection.register(own.getDeclaredMethods());
        }
    }
}
