package dev.morrow.input.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morrow.input.reader.InputFile;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Plant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The name in the text of a plant.yaml, found without the rest having to be sound, and changed without the rest being touched. */
public final class PlantName {
    private static final String VALUE = "[\"']?name[\"']?\\s*:\\s*[\"']?([a-z0-9][a-z0-9-]*)(?=[\"']?\\s*([,}#]|$))";

    /** At the start of a line, where no array's own name stands; or else in a file that is indented or in braces. */
    private static final List<Pattern> PLACES =
            List.of(Pattern.compile("(?m)^" + VALUE), Pattern.compile("(?m)^[^#\\n]*?" + VALUE));

    private PlantName() {}

    public static Optional<String> in(String yaml) {
        return PLACES.get(0)
                .matcher(yaml)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .filter(Plant::isName);
    }

    /** Refuses a text that does not read as it should afterwards. */
    public static String changed(String place, String yaml, String name) {
        return PLACES.stream()
                .flatMap(where -> where.matcher(yaml).results())
                .map(found -> yaml.substring(0, found.start(1)) + name + yaml.substring(found.end(1)))
                .filter(text -> PlantSpec.read(InputFile.of(place, text.getBytes(UTF_8)))
                        .plant()
                        .name()
                        .equals(name))
                .findFirst()
                .orElseThrow(() -> BadInputException.in(
                        place, "its name cannot be found to change it", "Write `name: ...` on a line of its own"));
    }
}
