package dev.morrow.plant;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.store.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoticeTest {
    private static final Instant MONDAY = Instant.parse("2025-05-05T00:00:00Z");

    @Test
    void theManualHasEachKindOnceWithItsSeverity() throws IOException {
        List<String> listed = Files.readAllLines(Path.of("docs/warnings.md")).stream()
                .filter(line -> line.matches("\\| `[a-z-]+` \\| (info|warning|alert) \\|.*"))
                .map(line -> line.replaceFirst("\\| `(.*?)` \\| (\\w+) .*", "$1 $2"))
                .toList();
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(NoticeKind.values())
                        .map(kind ->
                                kind.key() + " " + Spelling.name(kind.of("").severity()))
                        .toList());
    }

    @Test
    void itKeepsItsIdAndItsStartWhileItsSentenceMovesOn() {
        List<Notice> first = Notice.dated(List.of(NoticeKind.ROWS_LEFT_OUT.of("a.csv", "3 rows")), List.of(), MONDAY);
        Instant later = MONDAY.plusSeconds(3600);
        List<Notice> second = Notice.dated(
                List.of(NoticeKind.ROWS_LEFT_OUT.of("a.csv", "4 rows"), NoticeKind.ROWS_LEFT_OUT.of("b.csv", "4 rows")),
                first,
                later);
        assertThat(second.get(0).id())
                .isEqualTo(first.get(0).id())
                .isNotEqualTo(second.get(1).id());
        assertThat(second).extracting(Notice::since).containsExactly(MONDAY, later);
    }

    @Test
    void aStoredSentenceIsNotRepeatedBesideItsNotice() {
        Notice old = NoticeKind.READINGS_OLD.of("the readings are old");
        assertThat(Notice.merged(List.of(List.of(old), List.of(Notice.ofStoredSentence(old.text())))))
                .containsExactly(old);
    }

    @Test
    void aSentenceThatAnEarlierReleaseStoredOpensAndAnAlertStaysOne() {
        Notice[] stored = Json.parse(
                        "[\"the plant is off: since May\", \"since about May, which is its earlier output again\"]",
                        Notice[].class)
                .orElseThrow();
        assertThat(Notice.alerts(List.of(stored))).extracting(Notice::kind).containsExactly(NoticeKind.PLANT_OFF);
        assertThat(Json.parse(Json.pretty(stored), Notice[].class).orElseThrow())
                .isEqualTo(stored);
    }
}
