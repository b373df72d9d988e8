package dev.morrow.pipeline;

/** Hears how much work is planned and done, from any thread. */
public interface Progress {
    Progress SILENT = new Progress() {
        @Override
        public void planned(int trials) {}

        @Override
        public void finished() {}
    };

    void planned(int trials);

    void finished();
}
