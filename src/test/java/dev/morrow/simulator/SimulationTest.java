package dev.morrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.store.MemoryStore;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A few short lives. {@code ./simulate} runs many whole ones. */
class SimulationTest {
    private static final List<Mishap> ALL = List.of(Mishap.values());
    private static final java.util.logging.Logger LOG = java.util.logging.Logger.getLogger("dev.morrow");

    @BeforeAll
    static void quiet() {
        LOG.setLevel(java.util.logging.Level.OFF);
    }

    @AfterAll
    static void loud() {
        LOG.setLevel(null);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theServiceSurvives(long seed) {
        assertThat(Simulate.story(seed, new MemoryStore(), 12, ALL))
                .as("mishaps")
                .filteredOn(line -> !line.startsWith(" "))
                .hasSizeGreaterThan(10);
    }

    @Test
    void aSeedReplaysExactlyAndAlikeOnS3() {
        assertThat(Simulate.story(4, Simulate.bucket(), 5, ALL))
                .isEqualTo(Simulate.story(4, new MemoryStore(), 5, ALL));
    }
}
