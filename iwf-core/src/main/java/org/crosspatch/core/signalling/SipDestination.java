package org.crosspatch.core.signalling;

import org.crosspatch.core.network.SipAddress;

/**
 * Where a request goes: the first hop, and the Request-URI, which is also its To.
 *
 * @param nextHop if it is one of the system's, the stack chooses among them all
 * @param system the domain of the partner system whose protection applies; empty for none
 */
public record SipDestination(SipAddress nextHop, String requestUri, String system) {
    public SipDestination(SipAddress nextHop, String requestUri) {
        this(nextHop, requestUri, "");
    }
}
