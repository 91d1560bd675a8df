package org.crosspatch.sip.protection;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlElement;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The few things done to a document here. Names are compared as leniently as the bodies' readers do, so that none slips past. */
final class Dom {
    private Dom() {}

    static Element parse(String xml) throws MalformedException {
        return XmlElement.parseRoot(xml.getBytes(StandardCharsets.UTF_8), "protected");
    }

    static byte[] document(Element root) {
        return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + XmlElement.toXml(root)).getBytes(StandardCharsets.UTF_8);
    }

    /** In lower case, without its prefix. */
    static String name(Node node) {
        return node.getLocalName().toLowerCase(Locale.ROOT);
    }

    static List<Node> nodes(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .toList();
    }

    static List<Element> children(Element parent) {
        return nodes(parent).stream()
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList();
    }

    /** The first element down a path of lower-case names. */
    static Optional<Element> find(Element from, String... path) {
        Optional<Element> found = Optional.of(from);
        for (String step : path) {
            found = found.flatMap(parent -> children(parent).stream()
                    .filter(child -> name(child).equals(step))
                    .findFirst());
        }
        return found;
    }

    static String text(Element from, String... path) {
        return find(from, path).map(Element::getTextContent).orElse("");
    }

    static List<Attr> attributes(Element element) {
        return IntStream.range(0, element.getAttributes().getLength())
                .mapToObj(i -> (Attr) element.getAttributes().item(i))
                .toList();
    }

    static void replaceContent(Element element, List<? extends Node> content) {
        nodes(element).forEach(element::removeChild);
        content.forEach(node -> element.appendChild(element.getOwnerDocument().importNode(node, true)));
    }

    /** Reads text as if it stood inside an element, whose namespaces it may use. */
    static List<Node> parseWithin(Element context, String content) throws MalformedException {
        Map<String, String> namespaces = new HashMap<>();
        for (Node node = context; node instanceof Element ancestor; node = node.getParentNode()) {
            attributes(ancestor).stream()
                    .filter(attribute -> XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI()))
                    .forEach(attribute -> namespaces.putIfAbsent(attribute.getName(), attribute.getValue()));
        }
        StringBuilder xml = new StringBuilder("<content");
        namespaces.forEach((name, uri) -> xml.append(" %s=\"%s\""
                .formatted(name, uri.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))));
        return nodes(parse(xml + ">" + content + "</content>"));
    }
}
