package org.crosspatch.core.partner;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;

/** Which partner system a request comes from, and how to reach one. */
public record Partners(List<PartnerSystem> systems) {
    public Optional<PartnerSystem> ofDomain(String domain) {
        return systems.stream()
                .filter(system -> system.domain().equalsIgnoreCase(domain))
                .findFirst();
    }

    /** The system that P-Asserted-Identity names, if the request came from one of that system's addresses, with the certificate that it needs. */
    public Optional<PartnerSystem> asserting(Request request) {
        return request.assertedIdentities().stream()
                .flatMap(this::mayAssert)
                .filter(system -> system.accepts(request))
                .findFirst();
    }

    /** The system that a request seems to come from, by its address and asserted identity, whether or not it is believed. */
    public Optional<PartnerSystem> claimed(Request request) {
        List<PartnerSystem> named =
                request.assertedIdentities().stream().flatMap(this::mayAssert).toList();
        return (named.isEmpty() ? systems : named)
                .stream()
                        .filter(system -> system.isAt(request.source()))
                        .min(Comparator.comparing(system ->
                                system.tls().objection(request.certificate()).isPresent()));
    }

    /** A sentence on why a request from a system's own address is not believed. */
    public Optional<String> whyNotBelieved(Request request) {
        return claimed(request)
                .flatMap(system -> system.objection(request)
                        .map(reason -> "A request from " + request.source().getHostAddress() + " in the name of system "
                                + system.name() + " is not believed: " + reason
                                + ". Set that server up to match the system's Security page."));
    }

    /** The system whose word is taken for a user or group: its own, or if it has none here, the asserting one. */
    public Optional<PartnerSystem> speakingFor(McpttId subject, Request request) {
        Optional<PartnerSystem> home = ofDomain(subject.domain());
        return home.isPresent() ? home.filter(system -> system.accepts(request)) : asserting(request);
    }

    /** The system that serves a user: that of its domain, or else the only one there is. */
    public Optional<PartnerSystem> serving(McpttId user) {
        return ofDomain(user.domain()).or(() -> systems.size() == 1 ? Optional.of(systems.get(0)) : Optional.empty());
    }

    /** A user's participating function. */
    public Optional<Route> toUser(McpttId user) {
        return serving(user)
                .flatMap(system -> route(system, Objects.requireNonNullElse(system.participatingPsi(), user)));
    }

    /** The function that owns a partner's group. A registered client reaches it through its participating function. */
    public Optional<Route> toGroup(GroupId group) {
        return ofDomain(group.domain())
                .flatMap(system -> route(
                        system,
                        Objects.requireNonNullElse(
                                system.access().registers() ? system.participatingPsi() : system.controllingPsi(),
                                group.uri())));
    }

    /** Systems on one carrier share its IMS domain, so there may be several. */
    private Stream<PartnerSystem> mayAssert(McpttId identity) {
        return systems.stream().filter(system -> system.assertsIn(identity.domain()));
    }

    private static Optional<Route> route(PartnerSystem system, McpttId target) {
        return Optional.ofNullable(system.nextHop())
                .map(hop -> new Route(system, new SipDestination(hop, target.uri(), system.domain())));
    }

    /** A way to one function of a system. */
    public record Route(PartnerSystem system, SipDestination destination) {}
}
