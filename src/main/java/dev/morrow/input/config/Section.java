package dev.morrow.input.config;

import static java.util.Objects.requireNonNull;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** One mapping of a YAML file, which knows the line of everything in it. */
final class Section {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String file;
    private final int line;
    private final Map<String, Node> values = new HashMap<>();

    private Section(String file, int line) {
        this.file = file;
        this.line = line;
    }

    static Section parse(String file, String text, List<String> keys) {
        try {
            LoaderOptions options = new LoaderOptions();
            Node root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
            if (root == null) {
                throw BadInputException.in(
                        file, "it is empty", "It needs name, latitude, longitude, timezone and arrays");
            }
            return of(file, root, keys);
        } catch (MarkedYAMLException e) {
            throw BadInputException.at(
                    file,
                    e.getProblemMark().getLine() + 1L,
                    "this is not YAML (" + e.getProblem() + ")",
                    "Write `key: value`, indented with spaces");
        } catch (YAMLException | NumberFormatException e) {
            throw BadInputException.in(file, "this is not YAML (" + e.getMessage() + ")", "Save it as plain text");
        }
    }

    private static Section of(String file, Node node, List<String> keys) {
        if (!(node instanceof MappingNode mapping)) {
            throw BadInputException.at(
                    file, line(node), "expected keys with values here", "Use " + String.join(", ", keys));
        }
        Section section = new Section(file, line(node));
        for (NodeTuple entry : mapping.getValue()) {
            String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
            if (!keys.contains(key)) {
                String cause = "the key " + BadInputException.quote(key) + " is unknown";
                throw BadInputException.at(file, line(entry.getKeyNode()), cause, Spelling.advice(key, keys));
            }
            if (section.values.put(key, entry.getValueNode()) != null) {
                throw BadInputException.at(file, line(entry.getKeyNode()), key + " is given twice", "Keep one");
            }
        }
        section.values.values().removeIf(value -> value.getTag().equals(Tag.NULL));
        return section;
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean hasKeysUnder(String key) {
        return values.get(key) instanceof MappingNode;
    }

    boolean hasListUnder(String key) {
        return values.get(key) instanceof SequenceNode;
    }

    /** A list of pairs of numbers, each within its own bounds. */
    List<double[]> numberPairs(
            String key, double leastFirst, double mostFirst, double leastSecond, double mostSecond, String example) {
        return items(key).stream()
                .map(item -> {
                    if (!(item instanceof SequenceNode pair) || pair.getValue().size() != 2) {
                        throw error(key, key + " needs a list of pairs", "Write it like " + example);
                    }
                    return new double[] {
                        number(key, text(key, pair.getValue().get(0)), leastFirst, mostFirst),
                        number(key, text(key, pair.getValue().get(1)), leastSecond, mostSecond)
                    };
                })
                .toList();
    }

    BadInputException error(String key, String cause, String fix) {
        Node value = values.get(key);
        return BadInputException.at(file, value == null ? line : line(value), cause, fix);
    }

    private Node required(String key) {
        Node value = values.get(key);
        if (value == null) {
            throw error(key, key + " is missing", "Add `" + key + ": ...`");
        }
        return value;
    }

    String text(String key) {
        return text(key, required(key));
    }

    private String text(String key, Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw error(key, key + " needs a single value", "Remove the list or keys below it");
    }

    /** Null if the key is absent. What the parser refuses is reported at the key's line. */
    <T> @Nullable T parsed(String key, Function<String, T> parser) {
        if (!has(key)) {
            return null;
        }
        String text = text(key);
        try {
            return parser.apply(text);
        } catch (BadInputException e) {
            throw new BadInputException(file + ", line " + line(required(key)) + ": " + e.getMessage());
        }
    }

    <T> T parsedOrFail(String key, Function<String, T> parser) {
        required(key);
        return requireNonNull(parsed(key, parser));
    }

    /** Keys of the user's own, each with one value. */
    Map<String, String> pairs(String key) {
        Map<String, String> pairs = new TreeMap<>();
        if (has(key)) {
            if (!(required(key) instanceof MappingNode mapping)) {
                throw error(key, key + " needs names with values", "Write it like {name: value}");
            }
            mapping.getValue().forEach(pair -> pairs.put(text(key, pair.getKeyNode()), text(key, pair.getValueNode())));
        }
        return pairs;
    }

    <E extends Enum<E>> @Nullable E choice(String key, E[] choices) {
        return parsed(key, text -> Spelling.choice(key, text, choices));
    }

    double number(String key, double least, double most) {
        return number(key, text(key), least, most);
    }

    private double number(String key, String text, double least, double most) {
        if (!NUMBER.matcher(text).matches()) {
            throw error(
                    key,
                    key + " is " + BadInputException.quote(text) + ", which is not a number",
                    "Write digits with a decimal point and no unit");
        }
        double value = Double.parseDouble(text);
        if (value < least || value > most) {
            throw error(
                    key, key + " is " + text, "Give a value from " + Decimals.of(least) + " to " + Decimals.of(most));
        }
        return value;
    }

    @Nullable
    Double optionalNumber(String key, double least, double most) {
        return has(key) ? number(key, least, most) : null;
    }

    @Nullable
    Integer optionalInteger(String key, int least, int most) {
        return has(key) ? integer(key, text(key), least, most) : null;
    }

    int integer(String key, String text, int least, int most) {
        double value = number(key, text, least, most);
        if (value != Math.rint(value)) {
            throw error(key, key + " is " + text, "Give a whole number");
        }
        return (int) value;
    }

    List<String> texts(String key) {
        return items(key).stream().map(item -> text(key, item)).toList();
    }

    /** An empty section if the key is absent. */
    Section section(String key, List<String> keys) {
        return has(key) ? of(file, required(key), keys) : new Section(file, line);
    }

    List<Section> sections(String key, List<String> keys) {
        return items(key).stream().map(item -> of(file, item, keys)).toList();
    }

    /** A lone value counts as a list of one. */
    private List<Node> items(String key) {
        return !has(key)
                ? List.of()
                : required(key) instanceof SequenceNode list ? list.getValue() : List.of(required(key));
    }
}
