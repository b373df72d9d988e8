package dev.morrow.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.neural.Kernels;
import dev.morrow.service.RunState;
import dev.morrow.store.Json;
import java.time.Instant;
import java.util.function.Supplier;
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
            String message) {}

    private Log() {}

    static <T> T timed(String function, String plant, String run, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            T result = work.get();
            String message = result instanceof RunState state
                    ? "next: " + state.next()
                    : "done on the " + Kernels.name() + " kernel";
            write(new Line(
                    Instant.now(), "INFO", function, plant, run, (System.nanoTime() - start) / 1_000_000, message));
            return result;
        } catch (RuntimeException e) {
            write(new Line(
                    Instant.now(),
                    "ERROR",
                    function,
                    plant,
                    run,
                    (System.nanoTime() - start) / 1_000_000,
                    e.toString()));
            throw e;
        }
    }

    static void error(String function, RuntimeException failure) {
        write(new Line(Instant.now(), "ERROR", function, null, null, 0, failure.toString()));
    }

    private static void write(Line line) {
        System.out.println(new String(Json.bytes(line), UTF_8));
    }
}
