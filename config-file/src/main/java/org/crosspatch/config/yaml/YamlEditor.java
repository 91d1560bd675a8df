package org.crosspatch.config.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Edits a text to match a tree by replacing only what differs, so that comments, order and layout stay. The comments
 * above an entry move, or go, with it.
 */
public final class YamlEditor {
    /** The keys by which an entry of a list is recognised after a change. */
    public static final List<String> NAMING_KEYS = List.of("name", "radio", "channel", "id");

    public record Edited(String text, Node root) {}

    /** One entry of a block: the lines that lead up to it, and where it starts. */
    private record Slot(String lead, int start, Node value) {}

    private final String text;

    private YamlEditor(String text) {
        this.text = text;
    }

    /** The result is read back. Should the edit have gone wrong, as it can with anchors, the tree is written from scratch. */
    public static Edited edit(String text, Node root, Map<String, Object> tree) throws UnreadableYamlException {
        YamlEditor editor = new YamlEditor(text);
        Optional<Edited> result = readBack(text.substring(0, root.span().start())
                        + editor.edit(root, tree)
                        + text.substring(editor.end(root)))
                .filter(edited -> PlainTree.matches(edited.root(), tree));
        return result.isPresent() ? result.get() : fromScratch(tree);
    }

    private static Optional<Edited> readBack(String edited) {
        try {
            return Optional.of(new Edited(edited, YamlTree.parse(edited)));
        } catch (UnreadableYamlException e) {
            return Optional.empty();
        }
    }

    private static Edited fromScratch(Map<String, Object> tree) throws UnreadableYamlException {
        String written = YamlText.document(tree);
        return new Edited(written, YamlTree.parse(written));
    }

    /** What to put in place of the text from a node's start to its {@link #end}. */
    private String edit(Node node, Object wanted) {
        if (PlainTree.matches(node, wanted)) {
            return text.substring(node.span().start(), end(node));
        }
        if (node instanceof Node.Mapping mapping && wanted instanceof Map<?, ?> map && isBlockFor(node, wanted)) {
            return editBlock(mapping, map);
        }
        if (node instanceof Node.Sequence sequence && wanted instanceof List<?> list && isBlockFor(node, wanted)) {
            return editBlock(sequence, list);
        }
        if (node instanceof Node.Mapping mapping
                && wanted instanceof Map<?, ?> map
                && node.span().style() == Span.Style.FLOW
                && hasSameKeys(mapping, map)) {
            return editValues(mapping, map);
        }
        return YamlText.inline(wanted);
    }

    private String editBlock(Node.Mapping mapping, Map<?, ?> wanted) {
        int column = columnOf(mapping.span().start());
        Map<Object, Object> left = new LinkedHashMap<>(wanted);
        StringBuilder out = new StringBuilder();
        int previousEnd = -1;
        for (Node.Pair pair : mapping.pairs()) {
            String lead = previousEnd < 0 ? YamlText.newLine(column) : text.substring(previousEnd, pair.start());
            previousEnd = lineEnd(pair.value());
            Object value = left.remove(PlainTree.keyIn(wanted, pair.key()));
            if (value != null) {
                out.append(lead).append(editPair(pair, value, column));
            } else if (pair.value() instanceof Node.Blank) {
                out.append(lead).append(text, pair.start(), previousEnd);
            }
        }
        left.forEach((key, value) -> out.append(column == 0 ? "\n" : "")
                .append(YamlText.newLine(column))
                .append(YamlText.pair(key, value, column)));
        return out.toString().stripLeading();
    }

    private String editPair(Node.Pair pair, Object wanted, int column) {
        Node old = pair.value();
        boolean keepsItsShape = old.span().style() == Span.Style.BLOCK
                ? isBlockFor(old, wanted)
                : !(old instanceof Node.Blank)
                        && (wanted instanceof Map || YamlText.oneLine(wanted).isPresent());
        if (keepsItsShape || PlainTree.matches(old, wanted)) {
            return editFrom(pair.start(), old, wanted);
        }
        String comment = text.substring(end(old), lineEnd(old));
        String[] lines = YamlText.pair(pair.key(), wanted, column).split("\n", 2);
        return lines[0] + comment + (lines.length > 1 ? "\n" + lines[1] : "");
    }

    private String editBlock(Node.Sequence sequence, List<?> wanted) {
        int column = columnOf(sequence.span().start());
        List<Slot> slots = slots(sequence, column);
        Map<Object, Slot> byName = new HashMap<>();
        slots.forEach(slot -> byName.putIfAbsent(nameOf(PlainTree.of(slot.value())), slot));
        List<Object> names = wanted.stream().map(YamlEditor::nameOf).toList();
        Set<Object> wantedNames = new HashSet<>(names);
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < wanted.size(); i++) {
            Object item = wanted.get(i);
            Slot slot = byName.remove(names.get(i));
            if (slot == null
                    && wanted.size() == slots.size()
                    && !wantedNames.contains(nameOf(PlainTree.of(slots.get(i).value())))) {
                // Its place has been vacated, so it is taken to have been renamed.
                slot = slots.get(i);
            }
            if (slot == null || slot.value() instanceof Node.Blank) {
                out.append(YamlText.newLine(column)).append(YamlText.item(item, column));
            } else {
                out.append(slot.lead()).append(editFrom(slot.start(), slot.value(), item));
            }
        }
        return out.toString().stripLeading();
    }

    private List<Slot> slots(Node.Sequence sequence, int column) {
        List<Slot> slots = new ArrayList<>();
        int previousEnd = -1;
        for (Node item : sequence.items()) {
            int dash = previousEnd < 0
                    ? sequence.span().start()
                    : Math.min(nextToken(previousEnd), item.span().start());
            slots.add(new Slot(
                    previousEnd < 0 ? YamlText.newLine(column) : text.substring(previousEnd, dash), dash, item));
            previousEnd = lineEnd(item);
        }
        return slots;
    }

    private String editValues(Node.Mapping mapping, Map<?, ?> wanted) {
        StringBuilder out = new StringBuilder();
        int copied = mapping.span().start();
        for (Node.Pair pair : mapping.pairs()) {
            Object value = Objects.requireNonNull(wanted.get(PlainTree.keyIn(wanted, pair.key())));
            out.append(text, copied, pair.value().span().start()).append(edit(pair.value(), value));
            copied = end(pair.value());
        }
        return out.append(text, copied, end(mapping)).toString();
    }

    /** An entry of a block, from its key or dash to the end of its last line. */
    private String editFrom(int start, Node value, Object wanted) {
        return text.substring(start, value.span().start())
                + edit(value, wanted)
                + text.substring(end(value), lineEnd(value));
    }

    private static boolean isBlockFor(Node node, Object wanted) {
        return node.span().style() == Span.Style.BLOCK
                && (node instanceof Node.Mapping
                        ? wanted instanceof Map<?, ?> map && !map.isEmpty()
                        : wanted instanceof List<?> list && !list.isEmpty());
    }

    private static boolean hasSameKeys(Node.Mapping mapping, Map<?, ?> wanted) {
        return mapping.pairs().size() == wanted.size()
                && mapping.pairs().stream()
                        .allMatch(pair -> !(pair.value() instanceof Node.Blank)
                                && wanted.containsKey(PlainTree.keyIn(wanted, pair.key())));
    }

    private static Object nameOf(Object item) {
        if (item instanceof Map<?, ?> map) {
            Map<?, ?> name = new HashMap<>(map);
            // A radio's number is its own only within its fleet. A channel that has changed its fleet is the same
            // channel.
            name.keySet()
                    .removeIf(key -> !NAMING_KEYS.contains(key) && !(key.equals("fleet") && !map.containsKey("name")));
            return name.toString();
        }
        return item;
    }

    /** A block takes the comment on its last line with it. */
    private int end(Node node) {
        return node.span().style() == Span.Style.BLOCK
                ? lineEnd(node)
                : node.span().end();
    }

    private int lineEnd(Node node) {
        return lineEnd(node.span().end());
    }

    private int lineEnd(int position) {
        int end = text.indexOf('\n', position);
        return end < 0 ? text.length() : end;
    }

    private int nextToken(int from) {
        int position = from;
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || text.charAt(position) == '#')) {
            position = text.charAt(position) == '#' ? lineEnd(position) : position + 1;
        }
        return position;
    }

    private int columnOf(int position) {
        return position - text.lastIndexOf('\n', position - 1) - 1;
    }
}
