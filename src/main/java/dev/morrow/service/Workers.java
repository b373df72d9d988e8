package dev.morrow.service;

import java.time.Duration;
import java.util.concurrent.Executor;

/** Who does a service's work, and when: threads, or a simulation that takes one task at a time. */
public interface Workers extends AutoCloseable {
    enum Task {
        REFRESH,
        TRAINING,
        STUDY
    }

    Executor of(Task task);

    void after(Duration delay, Runnable work);

    /** For the trials of one training. */
    int threads();

    boolean isClosed();

    @Override
    void close();
}
