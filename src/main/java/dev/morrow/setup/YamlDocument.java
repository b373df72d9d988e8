package dev.morrow.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentType;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.emitter.Emitter;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import org.yaml.snakeyaml.scanner.Scanner;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.serializer.Serializer;
import org.yaml.snakeyaml.tokens.CommentToken;

/** A YAML text as JSON, and the same text changed to say what other JSON says. Comments are kept. */
final class YamlDocument {
    private static final Resolver RESOLVER = new Resolver();
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    /** Their values are names, even where they look like numbers. */
    private static final Set<String> NAMES = Set.of("name", "group", "column", "device", "curtailed");

    private final String text;

    /** The text must be sound, or empty. */
    YamlDocument(String text) {
        this.text = text.replace('\u00a0', ' ');
    }

    ObjectNode json() {
        return json("", root()) instanceof ObjectNode keys ? keys : JsonNodeFactory.instance.objectNode();
    }

    @Nullable
    Node root() {
        LoaderOptions options = new LoaderOptions();
        return new Composer(new ParserImpl(new StreamReader(text), options), RESOLVER, options).getSingleNode();
    }

    static JsonNode json(String key, @Nullable Node node) {
        JsonNodeFactory make = JsonNodeFactory.instance;
        if (node instanceof MappingNode mapping) {
            ObjectNode object = make.objectNode();
            mapping.getValue().stream()
                    .filter(entry -> !entry.getValueNode().getTag().equals(Tag.NULL))
                    .forEach(entry -> object.set(key(entry), json(key(entry), entry.getValueNode())));
            return object;
        }
        if (node instanceof SequenceNode list) {
            return make.arrayNode()
                    .addAll(list.getValue().stream()
                            .map(item -> json(key, item))
                            .toList());
        }
        if (!(node instanceof ScalarNode scalar)) {
            return make.nullNode();
        }
        String value = scalar.getValue();
        if (!scalar.isPlain() || NAMES.contains(key)) {
            return make.textNode(value);
        }
        return NUMBER.matcher(value).matches()
                ? new DecimalNode(new BigDecimal(value))
                : value.matches("true|false") ? make.booleanNode(value.equals("true")) : make.textNode(value);
    }

    static String key(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
    }

    /** Only what differs is touched. A comment that loses its place goes to the end. */
    String saying(ObjectNode wanted) {
        if (same(json(), wanted)) {
            return text;
        }
        String changed = edited(wanted).orElseGet(() -> written(wanted, FlowStyle.BLOCK));
        List<String> lost = comments(text);
        comments(changed).forEach(lost::remove);
        String whole =
                changed + lost.stream().map(comment -> "#" + comment + "\n").collect(Collectors.joining());
        return text.contains("\r\n") ? whole.replaceAll("\r?\n", "\r\n") : whole;
    }

    /** Empty where that cannot be done in place, as when an alias ties two values. */
    private Optional<String> edited(ObjectNode wanted) {
        try {
            return Optional.ofNullable(root())
                    .map(root -> new YamlEdit(text).of(root, wanted))
                    .filter(edited -> same(new YamlDocument(edited).json(), wanted));
        } catch (YAMLException e) {
            return Optional.empty();
        }
    }

    private static List<String> comments(String yaml) {
        Scanner tokens = new ScannerImpl(new StreamReader(yaml), new LoaderOptions().setProcessComments(true));
        List<String> comments = new ArrayList<>();
        while (tokens.checkToken()) {
            if (tokens.getToken() instanceof CommentToken comment
                    && comment.getCommentType() != CommentType.BLANK_LINE) {
                comments.add(comment.getValue());
            }
        }
        return comments;
    }

    /** It ends with a line break. A list of plain values is on one line in either style. */
    static String written(JsonNode value, FlowStyle style) {
        DumperOptions options = new DumperOptions();
        options.setIndicatorIndent(value.isArray() ? 0 : 2);
        options.setIndentWithIndicator(true);
        options.setSplitLines(false);
        StringWriter out = new StringWriter();
        Serializer serializer = new Serializer(new Emitter(out, options), RESOLVER, options, null);
        try {
            serializer.open();
            serializer.serialize(node(value, style));
            serializer.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static Node node(JsonNode value, FlowStyle style) {
        if (value.isObject()) {
            return new MappingNode(
                    Tag.MAP,
                    value.propertyStream()
                            .map(field -> new NodeTuple(
                                    node(TextNode.valueOf(field.getKey()), style), node(field.getValue(), style)))
                            .toList(),
                    style);
        }
        if (value.isArray()) {
            return new SequenceNode(
                    Tag.SEQ,
                    value.valueStream().map(item -> node(item, style)).toList(),
                    value.path(0).isObject() ? style : FlowStyle.FLOW);
        }
        String plain = plain(value);
        Tag tag = value.isTextual() ? Tag.STR : RESOLVER.resolve(NodeId.scalar, plain, true);
        return new ScalarNode(
                tag,
                plain,
                null,
                null,
                plain.matches("[^\\p{Cc}\\p{Zl}\\p{Zp}]*") ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
    }

    /** 45.50 is 45.5, and 1 is "1". */
    static boolean same(JsonNode one, JsonNode other) {
        return one.equals((a, b) -> a.isValueNode() && b.isValueNode() && plain(a).equals(plain(b)) ? 0 : 1, other);
    }

    private static String plain(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? value.decimalValue().stripTrailingZeros().toPlainString()
                : value.asText();
    }
}
