package org.crosspatch.sip.content;

import static org.crosspatch.sip.xml.XmlBuilder.element;

import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.message.Body;

/** A client's service settings (RFC 4354, TS 24.379 7.2.3). */
final class PocSettingsXml {
    private PocSettingsXml() {}

    static Body write(Part.AutomaticAnswer settings) {
        return Body.of(
                "application/poc-settings+xml",
                element("poc-settings")
                        .attribute("xmlns", "urn:oma:params:xml:ns:poc:poc-settings")
                        .add(element("entity")
                                .attribute("id", settings.client())
                                .add(element("am-settings").add("answer-mode", "automatic")))
                        .toDocument());
    }
}
