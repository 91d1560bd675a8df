package org.crosspatch.core.procedure;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Offers;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.jspecify.annotations.Nullable;

/** The checks that several procedures begin with, and the way that checks are chained. */
final class Checks {
    /** One step: it gives a refusal, or nothing if the request passes. */
    interface Check extends Supplier<Optional<Refusal>> {}

    static final Optional<Refusal> PASS = Optional.empty();

    private Checks() {}

    static Optional<Refusal> firstRefusal(Check... steps) {
        return Stream.of(steps)
                .map(Check::get)
                .filter(Optional::isPresent)
                .findFirst()
                .orElse(PASS);
    }

    static Optional<Refusal> unless(
            boolean passes, int status, @Nullable Warning warning, String clause, String explanation) {
        return passes ? PASS : Optional.of(new Refusal(status, warning, clause, explanation));
    }

    static Optional<Refusal> offersSpeechCodec(Request invite, Optional<PartnerSystem> system, String clause) {
        return Offers.fault(invite.content(), system.orElse(null)).map(fault -> new Refusal(488, null, clause, fault));
    }

    static Optional<Refusal> asksForMcptt(Request request, String clause) {
        boolean tagged = request.content().has(Part.Flag.ACCEPTS_MCPTT_TAG)
                && request.content().has(Part.Flag.ACCEPTS_MCPTT_SERVICE);
        return unless(
                tagged,
                403,
                null,
                clause,
                "The request does not ask for MCPTT in its Accept-Contact headers. Have the calling system send both MCPTT feature tags.");
    }

    static Refusal untrusted(Request request, Partners partners) {
        return new Refusal(
                403,
                null,
                "RFC 3325",
                partners.whyNotBelieved(request)
                        .orElse(
                                "A request came from " + request.source().getHostAddress()
                                        + " in the name of a system that is not accepted from there. If it is genuine, add that address to the system's accept-from."));
    }

    static Refusal unknownGroup(Optional<McpttId> named) {
        return new Refusal(
                404,
                Warning.NO_GROUP_DOCUMENT,
                "6.3.5.2",
                named.map(id -> "The gateway has no group " + id
                                + ". Add it under groups, or correct it in the calling system.")
                        .orElse("The request names no group. Have the calling system send mcptt-request-uri."));
    }

    static Optional<Refusal> isMember(Group group, McpttId user) {
        return unless(
                group.member(user).isPresent(),
                403,
                Warning.NOT_A_MEMBER,
                "6.3.5.2",
                user + " is not a member of " + group.id() + ". Add it to the group's members.");
    }

    static Optional<Refusal> isAffiliated(boolean affiliated, McpttId user, String clause) {
        return unless(
                affiliated,
                403,
                Warning.NOT_AFFILIATED,
                clause,
                user
                        + " is not affiliated to the group. Have the user select the group, or mark the member as affiliated.");
    }

    static Optional<Refusal> mayInitiate(Member member, String clause) {
        return unless(
                member.may(Member.Right.INITIATE),
                403,
                Warning.MAY_NOT_INITIATE,
                clause,
                member.id() + " may not start calls in this group. If it should, add initiate to its may list.");
    }

    /** The same temporary group of the same system may call again, since its server may have restarted. */
    static Optional<Refusal> hasNoOtherServer(
            GroupSession session, PartnerSystem system, McpttId temporaryGroup, String clause) {
        Group group = session.group();
        Optional<GroupId> other = group.host().equals(group)
                ? session.call()
                        .flatMap(call -> call.serverGroup()
                                .filter(id -> !id.uri().equals(temporaryGroup) || call.isControlledOutside(system)))
                : Optional.of(group.host().id());
        return other.map(id -> new Refusal(
                403,
                Warning.FOCUS_ASSIGNED,
                clause,
                "The group is already part of " + id + ". Take it out of that one first."));
    }

    /** The user that a request is made for: the one in its body, or else the one that it asserts. */
    static Optional<McpttId> callingUser(Request request) {
        return request.content()
                .info()
                .get(InfoField.CALLING_USER)
                .or(() -> request.assertedIdentities().stream().findFirst());
    }
}
