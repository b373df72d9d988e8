package dev.morrow.cli;

import dev.morrow.neural.Kernels;
import dev.morrow.pipeline.Progress;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Says that training has begun and on which kernel, and on a terminal shows a bar until it is over. */
final class TrialBar implements Progress, AutoCloseable {
    private static final int WIDTH = 72;

    private final Terminal terminal;
    private final int threads;
    private int planned;
    private @Nullable ProgressBar bar;

    TrialBar(Terminal terminal, int threads) {
        this.terminal = terminal;
        this.threads = threads;
    }

    @Override
    public synchronized void planned(int trials) {
        if (planned == 0 && trials > 0) {
            terminal.note("Training on the " + Kernels.name() + " kernel with " + threads
                    + (threads == 1 ? " thread" : " threads"));
            if (terminal.interactive()) {
                bar = new ProgressBarBuilder()
                        .setTaskName("Trials")
                        .setStyle(ProgressBarStyle.UNICODE_BLOCK)
                        .setUpdateIntervalMillis(100)
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
            }
        }
        planned += trials;
        if (bar != null) {
            bar.maxHint(planned);
        }
    }

    private void draw(String line) {
        terminal.err().print(line + "\r");
        terminal.err().flush();
    }

    @Override
    public synchronized void finished() {
        if (bar != null) {
            bar.step();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH));
        }
    }
}
