package org.crosspatch.sip.protection;

import java.util.Set;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;

/** What is encrypted in the bodies (TS 24.379 4.8). We hide more than we demand, since peers differ on the rest. */
final class SensitiveXml {
    private static final Set<String> DEMANDED_ELEMENTS = Set.of(
            "mcptt-request-uri",
            "mcptt-calling-user-id",
            "mcptt-called-party-id",
            "mcptt-calling-group-id",
            "mcptt-client-id",
            "originated-by",
            "emergency-ind",
            "alert-ind",
            "imminentperil-ind");
    private static final Set<String> LOCATION_ELEMENTS = Set.of(
            "currentservingecgi", "neighbouringecgi", "mbmssaid", "mbsfnarea", "longitude", "latitude", "altitude");
    private static final Set<String> DEMANDED_ATTRIBUTES =
            Set.of("entry uri", "presence entity", "affiliation group", "user entity");
    private static final Set<String> OTHER_ATTRIBUTES =
            Set.of("tuple id", "affiliation client", "conference-info entity", "endpoint entity");

    private SensitiveXml() {}

    /** A {@code type} of Normal is the schemas' mark on an element that can be encrypted. */
    static boolean isHidden(Element element) {
        return isDemanded(element)
                || LOCATION_ELEMENTS.contains(Dom.name(element))
                || element.getAttribute("type").equalsIgnoreCase("Normal");
    }

    static boolean isDemanded(Element element) {
        return DEMANDED_ELEMENTS.contains(Dom.name(element));
    }

    static boolean isHidden(Attr attribute) {
        return isDemanded(attribute) || OTHER_ATTRIBUTES.contains(place(attribute));
    }

    static boolean isDemanded(Attr attribute) {
        return DEMANDED_ATTRIBUTES.contains(place(attribute));
    }

    private static String place(Attr attribute) {
        return Dom.name(attribute.getOwnerElement()) + " " + Dom.name(attribute);
    }
}
