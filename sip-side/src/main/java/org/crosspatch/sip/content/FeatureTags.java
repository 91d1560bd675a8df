package org.crosspatch.sip.content;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;

/** The MCPTT service and its media feature tags (TS 24.379 annex D). */
public final class FeatureTags {
    public static final String SERVICE = "urn:urn-7:3gpp-service.ims.icsi.mcptt";

    private static final String MCPTT_TAG = "+g.3gpp.mcptt";
    private static final String SERVICE_TAG = "+g.3gpp.icsi-ref";
    private static final String SERVICE_PARAMETER = SERVICE_TAG + "=\"" + SERVICE.replace(":", "%3A") + "\"";

    /** For the end of a Contact. */
    public static final String CONTACT_PARAMETERS = ";" + MCPTT_TAG + ";" + SERVICE_PARAMETER;

    /** The headers by which a request asks for MCPTT. */
    public static final List<Header> REQUEST_HEADERS = List.of(
            new Header("Accept-Contact", "*;" + MCPTT_TAG + ";require;explicit"),
            new Header("Accept-Contact", "*;" + SERVICE_PARAMETER + ";require;explicit"),
            new Header("P-Asserted-Service", SERVICE));

    private FeatureTags() {}

    static boolean hasMcptt(HeaderValue contact) {
        return tag(contact, MCPTT_TAG)
                .filter(value -> !value.equalsIgnoreCase("false"))
                .isPresent();
    }

    static boolean hasService(HeaderValue contact) {
        return tag(contact, SERVICE_TAG).stream()
                .flatMap(list -> Stream.of(
                        list.toLowerCase(Locale.ROOT).replace("%3a", ":").split(",", -1)))
                .anyMatch(service -> service.strip().equals(SERVICE));
    }

    private static Optional<String> tag(HeaderValue contact, String name) {
        return contact.parameter(name).or(() -> contact.parameter(name.substring(1)));
    }
}
