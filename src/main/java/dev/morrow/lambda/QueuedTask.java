package dev.morrow.lambda;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.morrow.service.RunState;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message in the queue: a run to take, some plants to look at, or with neither, the sweep.
 *
 * @param waitSeconds how much longer it must wait than the queue has held it back
 * @param tick of the weather schedule, if that is why the plants are looked at
 */
public record QueuedTask(
        int waitSeconds,
        @Nullable RunState run,
        @Nullable List<String> plants,
        @Nullable Instant tick) {
    static final QueuedTask SWEEP = new QueuedTask(0, null, null, null);

    static QueuedTask of(RunState run, int waitSeconds) {
        return new QueuedTask(waitSeconds, run, null, null);
    }

    QueuedTask after(int seconds) {
        return new QueuedTask(waitSeconds - seconds, run, plants, tick);
    }

    /** What Morrow reads of SQS's event. */
    public record Delivery(@JsonProperty("Records") List<Message> messages) {}

    public record Message(String body) {}
}
