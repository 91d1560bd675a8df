package org.crosspatch.core.signalling;

/** Where a request goes: the first hop, and the Request-URI, which is also its To. */
public record Destination(SipAddress nextHop, String requestUri) {}
