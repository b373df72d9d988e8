package dev.morrow.cli;

import dev.morrow.registry.Version;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.logging.ConsoleHandler;
import java.util.logging.FileHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Where the command line's log goes. Morrow logs through JBoss Logging, which hands on to Java's own logging here. */
public final class Logs {
    private static volatile boolean serving;

    /** Java calls this when something is first logged, so that a command that logs nothing pays nothing. */
    public Logs() {
        Logger root = Logger.getLogger("");
        Handler console = new ConsoleHandler();
        console.setFormatter(new Lines());
        root.addHandler(console);
    }

    static void install() {
        System.setProperty("org.jboss.logging.provider", "jdk");
        System.setProperty("java.util.logging.config.class", Logs.class.getName());
        if (System.getProperty("org.graalvm.nativeimage.imagecode") != null) {
            // A native binary had its logging set up when it was built.
            LogManager.getLogManager().reset();
            Logs unused = new Logs();
        }
        // The S3 client logs through SLF4J, which would complain that nothing listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    /** From now on standard error is a service's log, with times and stack traces. */
    static void serving() {
        serving = true;
    }

    /** Logs an unexpected failure of a command to a file of its own, and returns that unless it cannot be written. */
    static Optional<Path> toFile(Throwable failure) {
        try {
            Path file = Files.createTempFile("morrow-", ".log");
            Handler handler = new FileHandler(file.toString().replace("%", "%%"));
            handler.setFormatter(new Lines());
            LogRecord record = new LogRecord(Level.SEVERE, "morrow " + Version.current() + " failed");
            record.setThrown(failure);
            handler.publish(record);
            handler.close();
            return Optional.of(file);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static final class Lines extends Formatter {
        @Override
        public String format(LogRecord record) {
            StringWriter text = new StringWriter();
            int level = record.getLevel().intValue();
            String prefix =
                    level >= Level.SEVERE.intValue() ? "error: " : level >= Level.WARNING.intValue() ? "warning: " : "";
            text.append(serving ? record.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " : "");
            // A file's name must not forge a line of the log.
            text.append(prefix + formatMessage(record).replaceAll("\\p{Cc}", "?") + System.lineSeparator());
            if (record.getThrown() != null) {
                record.getThrown().printStackTrace(new PrintWriter(text));
            }
            return text.toString();
        }
    }
}
