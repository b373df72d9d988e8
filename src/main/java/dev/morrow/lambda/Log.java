package dev.morrow.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.neural.Kernels;
import dev.morrow.service.RunState;
import dev.morrow.store.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One line of JSON per step, for CloudWatch to search by plant and run. */
final class Log {
    private record Line(
            Instant timestamp,
            String level,
            String function,
            @Nullable String plant,
            @Nullable String run,
            long millis,
            String message,
            @Nullable String stackTrace) {}

    private static final Logger LOG = Logger.getLogger(Log.class);

    private Log() {}

    static <T> T timed(String function, String plant, String run, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            T result = work.get();
            String message = result instanceof RunState state
                    ? "next: " + state.next()
                    : "done on the " + Kernels.name() + " kernel";
            LOG.info(json(new Line(Instant.now(), "INFO", function, plant, run, millis(start), message, null)));
            return result;
        } catch (RuntimeException e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            LOG.error(json(new Line(
                    Instant.now(), "ERROR", function, plant, run, millis(start), e.toString(), trace.toString())));
            throw e;
        }
    }

    /** A metric filter counts these lines by their message. */
    static void alarm(String message, List<String> plants) {
        String named = plants.stream().limit(20).collect(Collectors.joining(" "));
        LOG.warn(json(new Line(Instant.now(), "WARN", "refresh", named, null, 0, message, null)));
    }

    private static long millis(long startNanos) {
        return (System.nanoTime() - startNanos) / 1_000_000;
    }

    private static String json(Line line) {
        return new String(Json.bytes(line), UTF_8);
    }
}
