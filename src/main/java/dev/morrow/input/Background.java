package dev.morrow.input;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work on a thread of its own, whose result or failure waits until it is asked for. */
public record Background<T>(CompletableFuture<T> result) {
    public static <T> Background<T> start(Supplier<T> work) {
        // Not the common pool: on two cores it has one thread, which a wait for S3 would take from all else.
        return new Background<>(CompletableFuture.supplyAsync(work, task -> new Thread(task).start()));
    }

    public T get() {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
