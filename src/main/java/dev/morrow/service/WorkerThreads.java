package dev.morrow.service;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Refreshes on all cores. Trainings have threads of their own, so that they hold up no other plant's forecast. */
public final class WorkerThreads implements Workers {
    private final int threads;
    private final ExecutorService refreshers;

    /** Two, so that one long training does not keep a new plant from its first model. */
    private final ExecutorService trainers = Executors.newFixedThreadPool(2);

    private final ExecutorService studies = Executors.newSingleThreadExecutor();

    public WorkerThreads(int threads) {
        this.threads = threads;
        refreshers = Executors.newFixedThreadPool(threads);
    }

    @Override
    public Executor of(Task task) {
        return switch (task) {
            case REFRESH -> refreshers;
            case TRAINING -> trainers;
            case STUDY -> studies;
        };
    }

    @Override
    public void after(Duration delay, Runnable work) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS)
                .execute(work);
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public boolean isClosed() {
        return refreshers.isShutdown();
    }

    @Override
    public void close() {
        refreshers.shutdownNow();
        trainers.shutdownNow();
        studies.shutdownNow();
        try {
            // So that nothing is written after the service has stopped.
            refreshers.awaitTermination(2, TimeUnit.SECONDS);
            trainers.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
