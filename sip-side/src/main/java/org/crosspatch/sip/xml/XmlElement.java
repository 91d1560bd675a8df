package org.crosspatch.sip.xml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.crosspatch.sip.stack.message.MalformedException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a received document. Names match whatever their namespace, order and letter case, because peers get all three wrong. */
public final class XmlElement {
    public static final int MAX_BYTES = 4 * 1024 * 1024;
    public static final int MAX_DEPTH = 32;

    private static final DocumentBuilderFactory PARSERS = parsers();

    /** Making a parser costs more than reading a call's XML. One that has read a larger document would keep its buffers. */
    private static final int MAX_BYTES_FOR_KEPT_PARSER = 8 * 1024;

    private static final ThreadLocal<DocumentBuilder> KEPT_PARSER = ThreadLocal.withInitial(XmlElement::newParser);

    private final Element element;

    private XmlElement(Element element) {
        this.element = element;
    }

    /** Reads a document that must have this root. One with a DTD is refused before anything in it is resolved. */
    public static XmlElement parse(byte[] bytes, String root) throws MalformedException {
        XmlElement found = new XmlElement(parseRoot(bytes, root));
        if (!found.is(root)) {
            throw new MalformedException("The XML has another root element than " + root);
        }
        return found;
    }

    /** Reads any document under the same limits; {@code root} only names it in a refusal. */
    public static Element parseRoot(byte[] bytes, String root) throws MalformedException {
        if (bytes.length > MAX_BYTES) {
            throw new MalformedException("The " + root + " XML is larger than " + MAX_BYTES + " bytes");
        }
        int start = 0;
        while (start < bytes.length && Character.isWhitespace(bytes[start])) {
            start++;
        }
        try {
            DocumentBuilder parser = bytes.length <= MAX_BYTES_FOR_KEPT_PARSER ? KEPT_PARSER.get() : newParser();
            parser.setErrorHandler(new DefaultHandler());
            return parser.parse(new ByteArrayInputStream(bytes, start, bytes.length - start))
                    .getDocumentElement();
        } catch (SAXException | IOException e) {
            throw new MalformedException("The " + root + " XML " + explain(String.valueOf(e.getMessage())), e);
        }
    }

    public boolean is(String name) {
        return name.equalsIgnoreCase(element.getLocalName());
    }

    public List<XmlElement> children() {
        List<XmlElement> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(new XmlElement(child));
            }
        }
        return children;
    }

    public List<XmlElement> children(String name) {
        return children().stream().filter(child -> child.is(name)).toList();
    }

    public Optional<XmlElement> child(String name) {
        return children(name).stream().findFirst();
    }

    /** The outermost elements of this name, at any depth. */
    public List<XmlElement> descendants(String name) {
        return children().stream()
                .flatMap(child -> child.is(name) ? Stream.of(child) : child.descendants(name).stream())
                .toList();
    }

    /** All the text inside, so that a value reads the same with and without a wrapper. */
    public String text() {
        return element.getTextContent().strip();
    }

    /** The text of a child, unless it is missing or empty. */
    public Optional<String> text(String child) {
        return child(child).map(XmlElement::text).filter(text -> !text.isEmpty());
    }

    public Optional<String> attribute(String name) {
        NamedNodeMap attributes = element.getAttributes();
        return IntStream.range(0, attributes.getLength())
                .mapToObj(attributes::item)
                .filter(attribute -> name.equalsIgnoreCase(attribute.getLocalName()))
                .findFirst()
                .map(attribute -> attribute.getNodeValue().strip());
    }

    /** The text as an {@code xs:boolean}. */
    public Optional<Boolean> truth() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> Optional.of(true);
            case "false", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Whether the document's bytes were UTF-8. */
    public boolean wasUtf8() {
        String declared = element.getOwnerDocument().getXmlEncoding();
        return "UTF-8"
                .equalsIgnoreCase(declared == null ? element.getOwnerDocument().getInputEncoding() : declared);
    }

    /** The element as XML that declares every namespace it uses. */
    public String toXml() {
        return toXml(element);
    }

    public static String toXml(Node node) {
        try {
            Transformer copier = TransformerFactory.newDefaultInstance().newTransformer();
            copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            copier.setOutputProperty(OutputKeys.METHOD, "xml");
            StringWriter out = new StringWriter();
            copier.transform(new DOMSource(node), new StreamResult(out));
            return out.toString();
        } catch (TransformerException e) {
            throw new IllegalStateException("A parsed element cannot be written", e);
        }
    }

    /** How many elements lie within this one, at any depth. */
    public int size() {
        return element.getElementsByTagName("*").getLength();
    }

    private static String explain(String parserMessage) {
        if (parserMessage.contains("DOCTYPE")) {
            return "has a DTD, and DTDs and entities are refused";
        }
        return parserMessage.contains("maxElementDepth")
                ? "is nested deeper than " + MAX_DEPTH
                : "is not well formed: " + parserMessage;
    }

    private static synchronized DocumentBuilder newParser() {
        try {
            return PARSERS.newDocumentBuilder();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static DocumentBuilderFactory parsers() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            // Otherwise a kept parser would remember every name that it has ever read.
            factory.setFeature("jdk.xml.resetSymbolTable", true);
            factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            return factory;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
