package org.crosspatch.gateway.sipp;

/** The parties of these tests, and what they usually send. */
final class Scripts {
    static final String FIRE = "sip:fire@lmr.example";
    static final String TEMPORARY = "sip:tgi@state.example";
    static final String ANA = "sip:ana@mc.example";
    static final String BEN = "sip:ben@mc.example";
    static final String CHIEF = "sip:chief@state.example";
    static final String ENGINE = "sip:engine7@lmr.example";
    static final String PREARRANGED = "<session-type>prearranged</session-type>";

    private Scripts() {}

    /** The controlling server of the state's temporary group calls one of our groups. */
    static Script serverCalls(String group) {
        return Script.of("call")
                .with("server", "sip:cf@state.example")
                .with("focus", ";isfocus")
                .with("info", PREARRANGED + about(group, CHIEF) + uri("mcptt-calling-group-id", TEMPORARY));
    }

    /** A user of the county calls the fire group through its participating server. */
    static Script memberCalls(String user, String... indicators) {
        return Script.of("call")
                .with("server", "sip:pf@mc.example")
                .with("info", PREARRANGED + about(FIRE, user) + String.join("", indicators));
    }

    static Script subscribes(String user, String event) {
        return memberCalls(user).in("subscription").with("event", event).with("info", about(FIRE, user));
    }

    /** A server that takes whatever the gateway sends it, and answers calls in one of the ways of {@code parts/answer-*}. */
    static Script answers(String how) {
        return Script.of("next-hop").with("answer", "${answer-" + how + "}");
    }

    static String about(String requestUri, String caller) {
        return uri("mcptt-request-uri", requestUri) + uri("mcptt-calling-user-id", caller);
    }

    static String uri(String element, String value) {
        return "<%s type=\"Normal\"><mcpttURI>%s</mcpttURI></%s>".formatted(element, value, element);
    }

    static String flag(String element, boolean value) {
        return "<%s type=\"Normal\"><mcpttBoolean>%s</mcpttBoolean></%s>".formatted(element, value, element);
    }
}
