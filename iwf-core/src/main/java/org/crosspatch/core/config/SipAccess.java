package org.crosspatch.core.config;

import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.jspecify.annotations.Nullable;

/**
 * How a partner system is reached through the SBCs and proxies in front of it.
 *
 * @param nextHops best first; empty if the gateway only ever answers it
 * @param route the URIs for the Route of each request outside a dialog
 * @param otherDomains the domains, beside its own, in which its servers assert their identities
 * @param registers whether the gateway registers there, and acts as one client instead of a server
 */
public record SipAccess(
        List<SipAddress> nextHops,
        List<String> route,
        List<String> otherDomains,
        @Nullable Login login,
        boolean registers) {
    public static final int MAX_NEXT_HOPS = 8;

    /** What answers a digest challenge. */
    public record Login(String user, String password) {
        /** Leaves out the password. */
        @Override
        public String toString() {
            return user;
        }
    }

    /** With no route, login or other domain. */
    public static SipAccess direct(SipAddress... nextHops) {
        return new SipAccess(List.of(nextHops), List.of(), List.of(), null, false);
    }
}
