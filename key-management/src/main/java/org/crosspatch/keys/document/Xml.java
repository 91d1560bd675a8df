package org.crosspatch.keys.document;

import java.io.IOException;
import java.io.StringReader;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.crosspatch.keys.material.KeyException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element, searched by local names. Errors never quote the document, which may hold keys. */
record Xml(Element element) {
    private static final String MAX_DEPTH = "32";

    /** Several documents may follow each other; they become the children of the element that is returned. */
    static Xml parse(byte[] file) throws KeyException {
        String text = "<all>" + KeyText.of(file).replaceAll("<\\?xml[^<>]*>", "") + "</all>";
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return new Xml(
                    builder.parse(new InputSource(new StringReader(text))).getDocumentElement());
        } catch (SAXException | IOException e) {
            throw new KeyException("The document is not well-formed XML without a DOCTYPE. Get it again, unchanged.");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** At any depth. */
    List<Xml> all(String name) {
        NodeList nodes = element.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> new Xml((Element) nodes.item(i)))
                .toList();
    }

    Optional<Xml> first(String name) {
        return all(name).stream().findFirst();
    }

    Xml required(String name) throws KeyException {
        return first(name)
                .orElseThrow(() -> new KeyException(
                        "The document's " + element.getLocalName() + " has no " + name + ". Get it again, unchanged."));
    }

    Xml parent() {
        return new Xml((Element) element.getParentNode());
    }

    String attribute(String name) {
        return element.getAttribute(name).strip();
    }

    String text() {
        return element.getTextContent().strip();
    }

    byte[] hex() throws KeyException {
        try {
            return HexFormat.of().parseHex(text().replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw invalid("hexadecimal");
        }
    }

    /** From {@code least} to 2^32 - 1. */
    long number(long least) throws KeyException {
        long number = text().matches("[0-9]{1,10}") ? Long.parseLong(text()) : -1;
        if (number < least || number >> Integer.SIZE != 0) {
            throw invalid("a usable number");
        }
        return number;
    }

    private KeyException invalid(String wanted) {
        return new KeyException(
                "The document's " + element.getLocalName() + " is not " + wanted + ". Get it again, unchanged.");
    }
}
