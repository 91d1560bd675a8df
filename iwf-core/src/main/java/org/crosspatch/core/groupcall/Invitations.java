package org.crosspatch.core.groupcall;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.LegPrerequisites;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.environment.Partners;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** Whom a call invites (TS 24.379 6.3.5.5), with what, and how they have answered. */
final class Invitations {
    /** RFC 3261 16.7: the failures that a caller can do something about. */
    private static final Set<Integer> ACTIONABLE = Set.of(401, 407, 415, 420, 484);

    private final GroupCall call;
    private final Environment environment;
    private final Group group;
    private final Set<McpttId> invited = new HashSet<>();
    private final Set<McpttId> required = new LinkedHashSet<>();

    private final Map<McpttId, Integer> failures = new LinkedHashMap<>();
    private boolean cutByLimit;

    Invitations(GroupCall call, Environment environment, Group group) {
        this.call = call;
        this.environment = environment;
        this.group = group;
    }

    /** Invites the affiliated members that there is room for, required ones first. A chat group invites only to a priority call. */
    void inviteMembers() {
        if (!mayInvite() || (!call.kind().invitesMembers() && group.urgency().level() == Urgency.NORMAL)) {
            return;
        }
        List<Member> candidates = group.affiliatedMembers().stream()
                .filter(member -> !invited.contains(member.id())
                        && !member.id().equals(call.origin().user())
                        && call.legOf(member.id()).isEmpty())
                .sorted(Comparator.comparing(Member::required)
                        .thenComparingInt(Member::priority)
                        .reversed())
                .toList();
        for (Member member : candidates) {
            if (call.isFull()) {
                cutByLimit = true;
                return;
            }
            if (member.required()) {
                required.add(member.id());
            }
            invite(member).ifPresent(Leg::keepFirstWords);
        }
    }

    /** Late entry (10.1.1.4.6): a member has affiliated during the call. */
    void inviteLate(Member member) {
        if (mayInvite()
                && call.kind().invitesMembers()
                && !call.isFull()
                && call.legOf(member.id()).isEmpty()) {
            invite(member);
        }
    }

    /** A party's system has lost the call. It is to hear the over that is beginning. */
    void inviteAgain(Leg lost) {
        Member member = lost.peer().member();
        if (member == null) {
            inviteConstituents();
        } else if (mayInvite()
                && call.kind().invitesMembers()
                && call.legOf(member.id()).isEmpty()) {
            invite(member).ifPresent(Leg::keepFirstWords);
        }
    }

    /** 10.1.1.4.1.2: invites the non-controlling function of each constituent group that is not here yet. */
    void inviteConstituents() {
        for (GroupId constituent : group.remoteConstituents()) {
            if (call.legOf(constituent.uri()).isEmpty()) {
                send(environment.partners().toGroup(constituent), Speaker.Kind.GROUP, constituent.uri(), null)
                        .ifPresent(Leg::keepFirstWords);
            }
        }
    }

    /** A constituent group has required members of its own. */
    void require(McpttId party) {
        required.add(party);
    }

    void onRefused(Leg leg, Response response) {
        failures.put(leg.party(), response.status());

        if (leg.kind() == Speaker.Kind.GROUP) {
            // With trusted mutual aid, the group hands over its members instead of joining.
            response.content().find(Part.RefusedUris.class).stream()
                    .flatMap(list -> list.members().stream())
                    .filter(user -> !invited.contains(user)
                            && !user.equals(call.origin().user())
                            && !call.isFull())
                    .forEach(user -> invite(new Member(
                                    user, true, Member.DEFAULT_RIGHTS, false, false, false, 0, Member.UNKNOWN_TYPE))
                            .ifPresent(Leg::keepFirstWords));
        } else if (cutByLimit) {
            inviteMembers();
        }
    }

    boolean anyPending() {
        return call.legs().stream().anyMatch(Leg::isInvited);
    }

    boolean wasCutByLimit() {
        return cutByLimit;
    }

    /** Members and constituent groups that have accepted, and linked talkgroups, apart from the origin. */
    int accepted() {
        Origin origin = call.origin();
        return (int) (call.legs().stream()
                        .filter(leg -> leg.isConnected() && !leg.equals(origin.leg()))
                        .count()
                + call.session().linkedTalkgroups().stream()
                        .filter(talkgroup -> !talkgroup.equals(origin.talkgroup()))
                        .count());
    }

    boolean hasRequired() {
        return !required.isEmpty() || group.patches().stream().anyMatch(GroupConfig.Patch::required);
    }

    /** The required members and talkgroups that are not in the call. */
    List<String> requiredMissing() {
        Stream<String> parties = required.stream()
                .filter(party -> call.legOf(party).filter(Leg::isConnected).isEmpty())
                .map(McpttId::toString);
        return Stream.concat(parties, requiredUnlinked().map(Talkgroup::toString))
                .toList();
    }

    /** Whether a missing one may yet come. */
    boolean awaitsRequired() {
        return requiredUnlinked().findAny().isPresent()
                || required.stream()
                        .anyMatch(party ->
                                call.legOf(party).filter(Leg::isInvited).isPresent());
    }

    /** The status with which a required member refused. */
    Optional<Integer> requiredFailure() {
        return required.stream()
                .filter(party -> call.legOf(party).isEmpty())
                .flatMap(party -> Stream.ofNullable(failures.get(party)))
                .findFirst()
                .map(Invitations::forwardable);
    }

    /** RFC 3261 16.7: a 6xx if there is one, and otherwise one of the lowest class. */
    int bestFailure() {
        return failures.values().stream()
                .map(Invitations::forwardable)
                .min(Comparator.<Integer>comparingInt(status -> status >= 600 ? 0 : status / 100)
                        .thenComparing(status -> !ACTIONABLE.contains(status))
                        .thenComparing(status -> status == 408))
                .orElse(480);
    }

    /** A server that treats the radios as its own users invites the members itself too. */
    private boolean mayInvite() {
        return call.link().role() != GroupStatus.Role.PARTICIPATING;
    }

    private Stream<Talkgroup> requiredUnlinked() {
        return group.patches().stream()
                .filter(GroupConfig.Patch::required)
                .map(GroupConfig.Patch::talkgroup)
                .filter(talkgroup -> !call.session().linkedTalkgroups().contains(talkgroup));
    }

    /** A 503 would say that the whole gateway is down, and a redirection is of no use without its Contact. */
    private static int forwardable(int status) {
        if (status < 400) {
            return 480;
        }
        return status == 503 ? 500 : status;
    }

    private Optional<Leg> invite(Member member) {
        return send(environment.partners().toUser(member.id()), Speaker.Kind.CLIENT, member.id(), member);
    }

    private Optional<Leg> send(
            Optional<Partners.Route> route, Speaker.Kind kind, McpttId party, @Nullable Member member) {
        invited.add(party);
        Optional<Leg> leg = route.flatMap(way -> call.openLeg(new Leg.Peer(kind, party, way.system(), member)));
        if (route.isEmpty() || leg.isEmpty()) {
            failures.put(party, route.isEmpty() ? 480 : 500);
            call.record(
                    GroupEvent.Kind.LEFT,
                    party + " cannot be invited: "
                            + (route.isEmpty()
                                    ? "no system with a next-hop serves its domain. Add one under systems."
                                    : LegPrerequisites.explain(
                                                    environment, route.get().system()) + "."));
            return Optional.empty();
        }
        leg.get()
                .invite(
                        environment.signalling(),
                        route.get().destination(),
                        content(party, route.get().system()),
                        call.origin().offer());
        return leg;
    }

    /** 6.3.3.1.2 in the controlling role, 6.3.4.1.2 in the non-controlling one. */
    private Content content(McpttId party, PartnerSystem system) {
        Content origin = call.origin().content();
        Optional<GroupId> temporary = call.serverGroup().filter(id -> !id.equals(group.id()));
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.SESSION_TYPE, call.kind().sessionType())
                .with(InfoField.REQUEST_URI, party)
                .with(InfoField.CALLING_USER, call.origin().user())
                .with(InfoField.CALLING_GROUP, temporary.orElse(group.id()).uri())
                .with(
                        InfoField.ASSOCIATED_GROUP,
                        temporary.isPresent() ? group.id().uri() : null)
                .with(InfoField.BROADCAST, call.kind().isOneWay() ? true : null)
                .with(
                        InfoField.ORGANISATION,
                        origin.info().get(InfoField.ORGANISATION).orElse(null))
                .with(
                        InfoField.EXTENSIONS,
                        origin.info().get(InfoField.EXTENSIONS).orElse(null));
        return call.session()
                .emergencies()
                .describe(info, system)
                .plus(call.contact(true))
                .plusAll(origin.all(Part.PassedHeader.class));
    }
}
