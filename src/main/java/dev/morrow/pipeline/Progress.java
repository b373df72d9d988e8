package dev.morrow.pipeline;

/** Hears how much work is planned and done, from any thread. */
public interface Progress {
    Progress SILENT = new Progress() {};

    default void planned(int trials) {}

    default void finished() {}
}
