package dev.morrow.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Changes a YAML text in place. The library would write it all again, and move its comments and its indents. */
final class YamlEdit {
    private final String text;
    private final List<Splice> splices = new ArrayList<>();

    private record Splice(int from, int to, String replacement) {}

    YamlEdit(String text) {
        this.text = text.endsWith("\n") ? text : text + "\n";
    }

    /** The caller must check that it says what was wanted. */
    String of(Node root, JsonNode wanted) {
        change(root, wanted);
        splices.sort(Comparator.comparingInt(Splice::from).thenComparingInt(Splice::to));
        StringBuilder edited = new StringBuilder();
        int copied = 0;
        for (Splice splice : splices) {
            edited.append(text, copied, Math.max(copied, splice.from)).append(splice.replacement);
            copied = Math.max(copied, splice.to);
        }
        return edited.append(text.substring(copied)).toString();
    }

    private void change(Node old, JsonNode wanted) {
        if (YamlDocument.same(YamlDocument.json("", old), wanted)) {
            return;
        }
        if (old instanceof MappingNode mapping
                && isBlock(old)
                && wanted instanceof ObjectNode keys
                && !keys.isEmpty()) {
            changeKeys(mapping, keys);
        } else if (old instanceof SequenceNode list && isBlock(old) && wanted.isArray() && !wanted.isEmpty()) {
            changeItems(list, wanted);
        } else {
            // Written as the item of a list, so that it is quoted well enough for any place.
            String item = YamlDocument.written(
                            JsonNodeFactory.instance.arrayNode().add(wanted), FlowStyle.FLOW)
                    .strip();
            splices.add(new Splice(
                    start(old), end(old), (start(old) == end(old) ? " " : "") + item.substring(1, item.length() - 1)));
        }
    }

    private void changeKeys(MappingNode old, ObjectNode wanted) {
        ObjectNode added = wanted.deepCopy();
        for (NodeTuple entry : old.getValue()) {
            JsonNode value = added.remove(YamlDocument.key(entry));
            int key = start(entry.getKeyNode());
            if (value != null) {
                change(entry.getValueNode(), value);
            } else if (!entry.getValueNode().getTag().equals(Tag.NULL)) {
                boolean afterDash = !text.substring(lineStart(key), key).isBlank();
                splices.add(new Splice(
                        afterDash ? key - 1 : lineStart(key), nextLine(entry.getValueNode()), afterDash ? "\n" : ""));
            }
        }
        if (!added.isEmpty()) {
            insert(nextLine(old), YamlDocument.written(added, FlowStyle.BLOCK), old);
        }
    }

    /** Each item goes on from the old one that is most like it, so that comments stay with their arrays when another goes. */
    private void changeItems(SequenceNode old, JsonNode wanted) {
        List<Node> items = old.getValue();
        int at = 0, next = 0, after = lineStart(start(old));
        while (at < items.size() || next < wanted.size()) {
            int surplus = (items.size() - at) - (wanted.size() - next);
            long paired = differences(items, at, wanted, next);
            if (surplus > 0
                    && (next == wanted.size()
                            || differences(items, at + 1, wanted, next) < paired
                            || differences(items, at + surplus, wanted, next) < paired)) {
                splices.add(
                        new Splice(withCommentsAbove(lineStart(start(items.get(at)))), nextLine(items.get(at)), ""));
                after = nextLine(items.get(at++));
            } else if (surplus < 0 && (at == items.size() || differences(items, at, wanted, next + 1) < paired)) {
                String item = YamlDocument.written(wanted.get(next++), FlowStyle.BLOCK);
                insert(after, "-" + item.indent(2).substring(1), old);
            } else {
                change(items.get(at), wanted.get(next++));
                after = nextLine(items.get(at++));
            }
        }
    }

    private static long differences(List<Node> items, int at, JsonNode wanted, int next) {
        if (at >= items.size() || next >= wanted.size()) {
            return Long.MAX_VALUE;
        }
        JsonNode old = YamlDocument.json("", items.get(at));
        return YamlDocument.same(old, wanted.get(next))
                ? -1
                : wanted.get(next)
                        .propertyStream()
                        .filter(field -> !YamlDocument.same(old.path(field.getKey()), field.getValue()))
                        .count();
    }

    private void insert(int place, String lines, Node parent) {
        splices.add(new Splice(place, place, lines.indent(parent.getStartMark().getColumn())));
    }

    private static boolean isBlock(Node node) {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.BLOCK;
    }

    private int start(Node node) {
        return text.offsetByCodePoints(0, node.getStartMark().getIndex());
    }

    /** The library has a block end where the next thing begins, which is after that one's comments. */
    private int end(Node node) {
        if (isBlock(node) && node instanceof CollectionNode<?> block) {
            Object last = block.getValue().get(block.getValue().size() - 1);
            return end(last instanceof NodeTuple entry ? entry.getValueNode() : (Node) last);
        }
        return text.offsetByCodePoints(0, node.getEndMark().getIndex());
    }

    private int lineStart(int place) {
        return text.lastIndexOf('\n', place - 1) + 1;
    }

    private int withCommentsAbove(int line) {
        return line > 0 && text.substring(lineStart(line - 1), line).strip().startsWith("#")
                ? withCommentsAbove(lineStart(line - 1))
                : line;
    }

    private int nextLine(Node node) {
        return text.indexOf('\n', end(node) - 1) + 1;
    }
}
