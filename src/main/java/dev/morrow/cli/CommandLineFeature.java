package dev.morrow.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeReflection;
import picocli.CommandLine.Model.CommandSpec;

/** Opens the commands to picocli, the log's set-up to Java, and Netty to itself, in the native binary. */
public final class CommandLineFeature implements Feature {
    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Terminal silent = new Terminal(nowhere, nowhere, Clock.systemUTC(), Map.of(), false);
        open(Morrow.commands(silent, "").getCommandSpec());
        Stream.of(Logs.class, Morrow.Release.class, ModelOptions.MethodNames.class)
                .forEach(CommandLineFeature::open);
        // Its leak detector looks these classes' methods up by name, and its queues their fields.
        Stream.of("buffer.AbstractByteBufAllocator", "buffer.AdvancedLeakAwareByteBuf", "util.ReferenceCountUtil")
                .forEach(name -> RuntimeReflection.register(
                        access.findClassByName("io.netty." + name).getDeclaredMethods()));
        access.registerSubtypeReachabilityHandler(
                (during, type) -> {
                    if (type.getName().startsWith("io.netty.")) {
                        try {
                            RuntimeReflection.register(Stream.of(type.getDeclaredFields())
                                    .filter(field -> type.getName().contains(".jctools.")
                                            || Modifier.isVolatile(field.getModifiers()))
                                    .toArray(Field[]::new));
                        } catch (NoClassDefFoundError optional) {
                            // It serves a library that is not there.
                        }
                    }
                },
                Object.class);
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
