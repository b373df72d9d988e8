package dev.morrow.method.doeweek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Shared;
import dev.morrow.stats.Factorial;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SelectionTest {
    @Test
    void findsWhatThePaperFoundInItsRuns() throws IOException {
        Selection selection = Selection.of(Shared.rows("reference/doe_runs.csv", 1).stream()
                .map(row -> Stream.of(row)
                        .skip(12)
                        .limit(7)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList());
        assertThat(selection.effects())
                .filteredOn(effect -> effect.pValue() < 0.05)
                .extracting(Factorial.Effect::factor)
                .containsExactly('G', 'J');
        assertThat(selection.effects().get(6).pValue()).isCloseTo(0.018, within(0.001));
        assertThat(selection.runs().stream().map(run -> run + 1)).containsExactly(10, 12, 18, 25);
        assertThat(selection.distinct()).isPositive();
    }
}
