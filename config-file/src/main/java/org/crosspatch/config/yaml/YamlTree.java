package org.crosspatch.config.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.core.config.HeapLimits;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds the tree from the parser's events, which lets it stop at a limit before the memory or the stack is spent. */
public final class YamlTree {
    public static final int MAX_DEPTH = 20;

    /** Counted with every alias written out, which is what the reader of the tree has to walk. */
    private static final int MAX_VALUES = HeapLimits.forValues();

    private static final int WINDOW = 1 << 20;

    private static final Set<String> BLANKS = Set.of("", "~", "null");
    private static final String MERGE_KEY = "<<";

    private record Anchored(Node node, long values) {}

    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();

    /** A large file has the same few keys a hundred thousand times, and the collector would walk over each copy. */
    private final Map<String, String> keys = new HashMap<>();

    private final Positions positions;
    private long values;

    private YamlTree(Iterator<Event> events, Positions positions) {
        this.events = events;
        this.positions = positions;
    }

    public static Node parse(String text) throws UnreadableYamlException {
        // The parser copies its window each time it refills it: a large one keeps a very long line quick.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.min(text.length() + 2, WINDOW))
                .build();
        try {
            return new YamlTree(new Parse(settings).parseString(text).iterator(), new Positions(text)).onlyDocument();
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw SyntaxErrors.explain(e, text);
        }
    }

    private Node onlyDocument() throws UnreadableYamlException {
        Node root = new Node.Blank(Span.NOWHERE);
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Node document = node(start, 0);
                if (root instanceof Node.Blank) {
                    root = document;
                } else if (!(document instanceof Node.Blank)) {
                    throw new UnreadableYamlException(
                            document.line(), "A second document starts here.", "Remove the --- above this line.");
                }
            }
        }
        return root;
    }

    private Node node(NodeEvent start, int depth) throws UnreadableYamlException {
        int line = start.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
        if (depth > MAX_DEPTH) {
            throw new UnreadableYamlException(
                    line, "This is nested more than " + MAX_DEPTH + " deep.", "Check the brackets and indentation.");
        }
        if (start instanceof AliasEvent alias) {
            return resolve(alias, line).at(span(alias, line));
        }
        long before = values;
        count(1, line);
        Node node = switch (start.getEventId()) {
            case MappingStart, SequenceStart -> collection((CollectionStartEvent) start, line, depth);
            default -> scalar((ScalarEvent) start, span(start, line));
        };
        start.getAnchor().ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private Node collection(CollectionStartEvent start, int line, int depth) throws UnreadableYamlException {
        List<Node> children = new ArrayList<>();
        Event next = events.next();
        for (; next instanceof NodeEvent child; next = events.next()) {
            children.add(node(child, depth + 1));
        }
        // A block's end is reported at whatever follows it, past any comments.
        int end = start.isFlow()
                ? positions.of(next.getEndMark())
                : children.get(children.size() - 1).span().end();
        Span.Style style = start.isFlow() ? Span.Style.FLOW : Span.Style.BLOCK;
        Span span = new Span(
                line,
                positions.of(start.getStartMark()),
                end,
                start.getAnchor().isPresent() ? Span.Style.WHOLE : style);
        return start.getEventId() == Event.ID.MappingStart
                ? mapping(children, span)
                : new Node.Sequence(span, children);
    }

    private Span span(Event event, int line) {
        return positions.span(
                line, positions.of(event.getStartMark()), positions.of(event.getEndMark()), Span.Style.WHOLE);
    }

    private static Node scalar(ScalarEvent event, Span span) throws UnreadableYamlException {
        if (event.getTag().filter(tag -> !tag.startsWith("tag:yaml.org")).isPresent()) {
            throw new UnreadableYamlException(span.line(), "A value starts with !.", "Put the value in quotes.");
        }
        return event.isPlain() && BLANKS.contains(event.getValue())
                ? new Node.Blank(span)
                : new Node.Scalar(span, event.getValue());
    }

    private Node mapping(List<Node> keysAndValues, Span span) throws UnreadableYamlException {
        List<Node.Pair> pairs = new ArrayList<>(keysAndValues.size() / 2);
        List<Node.Pair> merged = new ArrayList<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            Node value = keysAndValues.get(i + 1);
            if (!(keysAndValues.get(i) instanceof Node.Scalar key)) {
                throw new UnreadableYamlException(
                        keysAndValues.get(i).line(), "A key's name is missing here.", "Write it as key: value.");
            }
            if (key.text().equals(MERGE_KEY) && value instanceof Node.Mapping shared) {
                merged.addAll(shared.pairs());
            } else {
                String name = keys.computeIfAbsent(key.text(), first -> first);
                pairs.add(new Node.Pair(key.line(), key.span().start(), name, value));
            }
        }
        if (!merged.isEmpty()) {
            Set<String> own = pairs.stream().map(Node.Pair::key).collect(Collectors.toSet());
            merged.stream().filter(pair -> !own.contains(pair.key())).forEach(pairs::add);
        }
        return new Node.Mapping(
                merged.isEmpty() ? span : new Span(span.line(), span.start(), span.end(), Span.Style.WHOLE), pairs);
    }

    private Node resolve(AliasEvent alias, int line) throws UnreadableYamlException {
        Anchored anchored = anchors.get(alias.getAlias().getValue());
        if (anchored == null) {
            throw new UnreadableYamlException(
                    line,
                    "A value starts with *, which repeats a part marked with &, but no such part ends above it.",
                    "Correct the name, or put the value in quotes.");
        }
        count(anchored.values(), line);
        return anchored.node();
    }

    private void count(long more, int line) throws UnreadableYamlException {
        values += more;
        if (values > MAX_VALUES) {
            throw new UnreadableYamlException(
                    line,
                    "With every *alias written out, the file holds more than " + MAX_VALUES + " keys and values.",
                    "Use fewer aliases, or share the groups out over several gateways. " + HeapLimits.REMEDY);
        }
    }
}
