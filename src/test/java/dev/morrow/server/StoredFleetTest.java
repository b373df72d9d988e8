package dev.morrow.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.morrow.Fixtures;
import dev.morrow.Scenario;
import dev.morrow.api.Grant;
import dev.morrow.api.Tokens;
import dev.morrow.store.FolderStore;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A fixture of format 3 with what a fleet adds: events, totals at the gate, devices, withdrawn readings, a sensor and a token. It
 * has the answers that were given then, and never changes.
 */
class StoredFleetTest extends ServiceCase {
    @Override
    @BeforeEach
    void start() {
        now = Scenario.at(23, "00:40");
    }

    /** Later releases may add fields. */
    private static void assertHolds(JsonNode given, JsonNode then, String at) {
        if (then.isValueNode()) {
            assertThat(given).as(at).isEqualTo(then);
        } else if (then.isArray()) {
            assertThat(given.size()).as(at).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                assertHolds(given.path(i), then.get(i), at + "/" + i);
            }
        }
        then.properties()
                .forEach(field -> assertHolds(given.path(field.getKey()), field.getValue(), at + "/" + field.getKey()));
    }

    @Test
    void itsRoutesAnswerAsTheyDidBeforeARunAndAfterIt() throws IOException {
        Fixtures.unpack("format-3-fleet", folder);
        store = new FolderStore(folder.resolve("store"));
        folder = folder.resolve("plants");
        JsonNode answers = new ObjectMapper()
                .readTree(folder.resolveSibling("answers.json").toFile());
        assertThat(answers).hasSize(8);
        for (int round = 0; round < 2; round++) {
            for (Map.Entry<String, JsonNode> answer : answers.properties()) {
                assertHolds(get(answer.getKey()), answer.getValue(), answer.getKey());
            }
            run("east", "west");
        }
        assertThat(get("plants").at("/plants/0/notices").findValuesAsText("kind"))
                .contains("underperforming");
        assertThat(new Tokens(store).verify(Files.readString(folder.resolveSibling("token.txt"))))
                .contains(new Grant(true, List.of("west"), false));
    }
}
