package dev.morrow.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.Notice;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
    @Test
    void warningsThatDifferOnlyInTheirNumbersAreGivenOnce(@TempDir Path folder) {
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            Backtest backtest = new Backtest(
                    runner,
                    Plants.read(Plants.write(folder, 20)),
                    Plants.quick("standard"),
                    Plants.FIRST.plusDays(5),
                    null);

            assertThat(Notice.texts(backtest.walkForward(5).forecast().warnings()))
                    .singleElement()
                    .asString()
                    .startsWith("with only 5 days of history")
                    .endsWith("(the first of 3 such warnings)");
        }
    }
}
