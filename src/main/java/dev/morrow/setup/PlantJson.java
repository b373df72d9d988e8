package dev.morrow.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.morrow.input.config.Content;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A plant.yaml as the API has it: the same keys as JSON, without those that name an address or a path. */
public final class PlantJson {
    private static final String PLACE = "the plant";
    private static final List<String> WITH_FILE = List.of("power", "weather", "measured");

    private PlantJson() {}

    /** The text must be sound. */
    public static ObjectNode of(String yaml) {
        ObjectNode keys = new YamlDocument(yaml).json();
        keys.remove("pull");
        for (String name : WITH_FILE) {
            if (keys.get(name) instanceof ObjectNode section && section.remove("file") != null && section.isEmpty()) {
                keys.remove(name);
            }
        }
        return keys;
    }

    /**
     * The text that says what was sent. It keeps the comments of the old one, and the keys that the API does not show.
     *
     * @param yaml sound, or empty for a new plant
     */
    public static String edit(String yaml, JsonNode sent) {
        if (!(withoutNulls(sent.deepCopy()) instanceof ObjectNode wanted)) {
            throw new BadInputException(
                    "Send a JSON object with the keys of plant.yaml: name, latitude, longitude, timezone and arrays.");
        }
        YamlDocument document = new YamlDocument(yaml);
        // Checked as it will be read, so that no spelling of a key gets past.
        PlantSpec asSent = spec(new YamlDocument("").saying(wanted.has("pull") ? refuse("pull") : wanted));
        if (Stream.of(Content.values())
                .anyMatch(content -> asSent.section(content).file() != null)) {
            refuse("file");
        }
        ObjectNode old = document.json();
        Optional.ofNullable(old.get("pull")).ifPresent(pull -> wanted.set("pull", pull));
        WITH_FILE.forEach(name -> Optional.ofNullable(old.path(name).get("file"))
                .ifPresent(file -> wanted.withObjectProperty(name).set("file", file)));
        return document.saying(wanted);
    }

    private static ObjectNode refuse(String key) {
        throw BadInputException.in(
                PLACE,
                key + " names an address or a path, which only plant.yaml itself may do",
                "Leave it out; what the file says of it is kept");
    }

    private static JsonNode withoutNulls(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().removeIf(field -> field.getValue().isNull());
        }
        node.forEach(PlantJson::withoutNulls);
        return node;
    }

    /** Of a text that its sender has never seen, so a refusal names no line. */
    public static PlantSpec spec(String yaml) {
        try {
            return PlantSpec.read(InputFile.of(PLACE, yaml.getBytes(UTF_8)));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage().replaceFirst("^" + PLACE + ", line \\d+", PLACE));
        }
    }
}
