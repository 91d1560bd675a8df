package org.crosspatch.sip.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.crosspatch.sip.xml.XmlBuilder.element;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlBuilder;
import org.crosspatch.sip.xml.XmlElement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The mcptt-info body (TS 24.379 F.1). */
final class InfoXml {
    static final String TYPE = "application/vnd.3gpp.mcptt-info+xml";

    private static final Logger LOG = LoggerFactory.getLogger(InfoXml.class);
    private static final String NAMESPACE = "urn:3gpp:ns:mcpttInfo:1.0";

    /** Extensions are written out again, each with its namespaces, which costs far more than reading them. */
    private static final int MAX_ELEMENTS = 256;

    private InfoXml() {}

    static McpttInfo read(Body body) throws MalformedException {
        XmlElement root = XmlElement.parse(body.bytes(), "mcpttinfo");
        if (root.size() > MAX_ELEMENTS) {
            throw new MalformedException("The mcpttinfo XML has more than " + MAX_ELEMENTS + " elements");
        }
        XmlElement parameters = root.child("mcptt-Params").orElse(root);
        Map<InfoField<?>, Object> fields = new HashMap<>();
        for (InfoField<?> field : InfoField.ALL) {
            for (XmlElement element : parameters.children(field.element())) {
                // Of an indicator that comes twice, true wins: an emergency must not be lost.
                value(field, element)
                        .ifPresent(
                                value -> fields.merge(field, value, (first, next) -> next.equals(true) ? next : first));
            }
        }
        McpttInfo info = new McpttInfo(fields);
        boolean needlessAlert = info.isFalse(InfoField.ALERT)
                && info.get(InfoField.IMMINENT_PERIL).isPresent()
                && info.get(InfoField.EMERGENCY).isEmpty();
        // Some clients send this invalid combination with every imminent peril call.
        return needlessAlert ? info.with(InfoField.ALERT, null) : info;
    }

    static Body write(McpttInfo info) {
        XmlBuilder parameters = element("mcptt-Params");
        for (InfoField<?> field : InfoField.ALL) {
            info.get(field).ifPresent(value -> write(field, value, parameters));
        }
        return Body.of(
                TYPE,
                element("mcpttinfo")
                        .attribute("xmlns", NAMESPACE)
                        .add(parameters)
                        .toDocument());
    }

    private static Optional<?> value(InfoField<?> field, XmlElement element) throws MalformedException {
        if (field.equals(InfoField.EXTENSIONS)) {
            return element.children().stream().map(XmlElement::toXml).reduce(String::concat);
        }
        if (element.attribute("type").filter("Encrypted"::equalsIgnoreCase).isPresent()) {
            throw new MalformedException("The element " + field + " is encrypted, and the gateway has no key for XML");
        }
        if (element.text().isEmpty()) {
            return Optional.empty();
        }
        if (field.type().equals(Boolean.class)) {
            return Optional.of(element.truth()
                    .orElseThrow(() -> new MalformedException("The element " + field + " is neither true nor false")));
        }
        return Optional.of(
                field.type().equals(McpttId.class)
                        ? Ids.required(Optional.of(element.text()), field.element())
                        : element.text());
    }

    private static void write(InfoField<?> field, Object value, XmlBuilder parameters) {
        if (field.equals(InfoField.EXTENSIONS)) {
            parameters.add(extensions(value.toString()));
        } else if (field.wrapped()) {
            String wrapper =
                    value instanceof McpttId ? "mcpttURI" : value instanceof Boolean ? "mcpttBoolean" : "mcpttString";
            parameters.add(element(field.element()).attribute("type", "Normal").add(wrapper, value));
        } else {
            parameters.add(field.element(), value);
        }
    }

    /** Parsed again, so that no text can break out of the element. */
    private static XmlBuilder extensions(String xml) {
        XmlBuilder extensions = element("anyExt");
        try {
            XmlElement.parse(("<anyExt xmlns=\"" + NAMESPACE + "\">" + xml + "</anyExt>").getBytes(UTF_8), "anyExt")
                    .children()
                    .forEach(extensions::add);
        } catch (MalformedException e) {
            LOG.warn("Extensions of an mcptt-info body were left out: {}", e.getMessage());
        }
        return extensions;
    }
}
