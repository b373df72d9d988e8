package dev.morrow.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every store must do. */
abstract class StoreContract {
    record Count(int value) {}

    private static final Key<Count> COUNT = Key.of("a/count.json", "count", Count.class, "Count again");

    abstract Store store();

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    @Test
    void writesOnlyWhenTheVersionIsAsExpected() {
        Store store = store();
        assertThat(store.read("a/b")).isEmpty();
        assertThat(store.write("a/b", bytes("one"), null)).isTrue();
        assertThat(store.write("a/b", bytes("two"), null)).isFalse();
        String version = store.read("a/b").orElseThrow().version();
        assertThat(store.write("a/b", bytes("three"), version)).isTrue();
        assertThat(store.write("a/b", bytes("four"), version)).isFalse();
        assertThat(store.read("a/b").orElseThrow().bytes()).isEqualTo(bytes("three"));
        store.delete("a/b");
        store.delete("a/b");
        assertThat(store.write("a/b", bytes("five"), version)).isFalse();
        assertThat(store.read("a/b")).isEmpty();
    }

    @Test
    void listsEverythingBelowAPrefix() {
        Store store = store();
        List<String> keys = IntStream.range(1000, 2010)
                .mapToObj(i -> "p/" + i + "/a b+c.json")
                .toList();
        Stream.concat(keys.stream(), Stream.of("pq/x", "o/x")).forEach(key -> store.write(key, bytes("x"), null));
        assertThat(store.list("p/")).isEqualTo(keys);
        assertThat(store.folders("p/")).hasSize(1010).startsWith("1000").endsWith("2009");
        assertThat(store.list("none/")).isEmpty();
    }

    @Test
    void racingWritersLoseNoUpdate() {
        Documents documents = new Documents(store());
        try (LocalRunner runner = new LocalRunner(4, Progress.SILENT)) {
            runner.map(
                    IntStream.range(0, 40).boxed().toList(),
                    i -> documents.update(
                            COUNT, count -> new Count(count.map(Count::value).orElse(0) + 1)));
        }
        assertThat(documents.get(COUNT).value()).isEqualTo(40);
    }

    @Test
    void aDocumentIsWrittenOnceUnlessDamaged() {
        Store store = store();
        Documents documents = new Documents(store);
        documents.put(COUNT, new Count(1));
        documents.put(COUNT, new Count(2));
        assertThat(documents.get(COUNT).value()).isEqualTo(1);
        store.write(
                COUNT.path(), bytes("{"), store.read(COUNT.path()).orElseThrow().version());
        assertThatThrownBy(() -> documents.get(COUNT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("count.json", "damaged", "Count again");
        documents.put(COUNT, new Count(3));
        assertThat(documents.get(COUNT).value()).isEqualTo(3);
    }
}
