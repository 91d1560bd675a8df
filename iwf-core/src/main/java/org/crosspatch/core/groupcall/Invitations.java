package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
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
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.partner.Backoff;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Whom a call invites (TS 24.379 6.3.5.5), with what, and how they have answered. Whoever should be in the call and is
 * not is invited again for as long as it lasts, unless they left or declined.
 */
final class Invitations {
    /** RFC 3261 16.7: the failures that a caller can do something about. */
    private static final Set<Integer> ACTIONABLE = Set.of(401, 407, 415, 420, 484);

    /** However often a radio keys up, those who fail are invited no more often than this for its sake. */
    private static final Duration BETWEEN_KEY_UP_RETRIES = Duration.ofMillis(500);

    private final GroupCall call;
    private final Environment environment;
    private final Group group;

    private final Set<McpttId> required = new LinkedHashSet<>();

    /** Those who should be in the call, and whose last leg or invitation failed. */
    private final Map<McpttId, Backoff> failed = new LinkedHashMap<>();

    /** Those who left, and the caller. */
    private final Set<McpttId> notInvited = new HashSet<>();

    /** The members that a constituent group handed over in its own place. */
    private final Map<McpttId, Member> handedOver = new LinkedHashMap<>();

    private final Timer retry;
    private @Nullable Long retriedNanos;
    private boolean retriedForEmergency;
    private boolean invitesMembers;
    private boolean invitesConstituents;
    private boolean cutByLimit;

    Invitations(GroupCall call, Environment environment, Group group) {
        this.call = call;
        this.environment = environment;
        this.group = group;
        this.retry = new Timer(environment.loop());
        notInvited.add(call.origin().user());
    }

    /** Invites the members from now on. Those invited now hear the first words, and the required among them are waited for. */
    void inviteMembers() {
        invitesMembers = true;
        inviteMissing(true);
    }

    /** 10.1.1.4.1.2: invites the non-controlling function of each constituent group from now on. */
    void inviteConstituents() {
        invitesConstituents = true;
    }

    /** Invites whoever is missing and due, which includes late entry (10.1.1.4.6). */
    void review() {
        inviteMissing(false);
    }

    /** Ends the pauses after passing faults, or for an emergency all of them. The next review invites. */
    void skipPauses(boolean emergency) {
        failed.values().forEach(backoff -> backoff.skipPause(emergency));
        if (emergency) {
            // One who let it ring has not declined.
            notInvited.removeIf(party -> failureOf(party).equals(Optional.of(PeerFailure.rangOut(party))));
        }
    }

    /** The same, for a key-up or another event that may come in bursts. */
    void skipPausesOnce(boolean emergency) {
        long now = environment.loop().nanoTime();
        if (retriedNanos == null
                || now - retriedNanos >= BETWEEN_KEY_UP_RETRIES.toNanos()
                || (emergency && !retriedForEmergency)) {
            retriedNanos = failed.isEmpty() ? null : now;
            retriedForEmergency = emergency;
            skipPauses(emergency);
        }
    }

    void stop() {
        retry.stop();
    }

    /** A user that selects the group anew wants its call, whatever it did before. */
    void onAffiliated(McpttId user) {
        notInvited.remove(user);
        failed.remove(user);
    }

    void onHungUp(Leg leg) {
        notInvited.add(leg.party());
    }

    void onLost(Leg leg, PeerFailure failure) {
        notInvited.remove(leg.party());
        onFailure(leg.party(), failure);
        // Its own pause only, or each of many lost legs would have all the others invited again.
        Objects.requireNonNull(failed.get(leg.party())).skipPause(false);
    }

    void onRefused(Leg leg, Response response, PeerFailure failure) {
        // With trusted mutual aid, a group hands over its members instead of joining.
        Optional<Part.RefusedUris> list =
                response.content().find(Part.RefusedUris.class).filter(any -> leg.kind() == Speaker.Kind.GROUP);
        onFailure(leg.party(), failure);
        list.ifPresent(refused -> {
            notInvited.add(leg.party());
            refused.members().forEach(user -> handedOver.put(user, Member.unlisted(user, Member.DEFAULT_RIGHTS)));
        });
        if (call.setup().isPresent()) {
            // Before the set-up concludes that nobody is left to answer.
            review();
        }
    }

    /** Returns why the party missed what was said before it answered. */
    Loss onAnswered(Leg leg) {
        Loss why = whyUnanswered(leg);
        failed.remove(leg.party());
        return why;
    }

    /** Whether an invitation has failed by a fault that may pass. */
    boolean awaitsRetry() {
        return failed.keySet().stream()
                .anyMatch(
                        party -> failureOf(party).filter(PeerFailure::isPassing).isPresent());
    }

    /** Why a party that has no leg is not in the call. Empty if it has left or was never to be invited. */
    Optional<Loss> absenceOf(McpttId party) {
        return notInvited.contains(party) ? Optional.empty() : failureOf(party).map(PeerFailure::loss);
    }

    /** The members and constituent groups that are to be in the call, whether they are or not. */
    Stream<McpttId> wanted() {
        return Stream.concat(
                        wantedMembers().map(Member::id),
                        group.remoteConstituents().stream().map(GroupId::uri))
                .filter(party -> !notInvited.contains(party));
    }

    /** A constituent group has required members of its own. */
    void require(McpttId party) {
        required.add(party);
    }

    boolean anyPending() {
        return call.legs().stream().anyMatch(this::isAwaited);
    }

    /** A caller waits for first attempts only, or overlapping retries could keep it waiting for ever. */
    private boolean isAwaited(Leg leg) {
        return leg.isInvited() && (!failed.containsKey(leg.party()) || call.waitsOutFaults());
    }

    boolean wasCutByLimit() {
        return cutByLimit;
    }

    /** Members and constituent groups that have accepted, and linked talkgroups, apart from the origin. */
    int accepted() {
        Origin origin = call.origin();
        McpttId caller = origin.leg() == null ? null : origin.leg().party();
        return (int) (call.legs().stream()
                        .filter(Leg::isConnected)
                        .map(Leg::party)
                        .filter(party -> !party.equals(caller))
                        .distinct()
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
                                call.legOf(party).filter(this::isAwaited).isPresent() || isWorthWaitingFor(party));
    }

    /** How a required member refused. */
    Optional<PeerFailure> requiredFailure() {
        return required.stream()
                .filter(party -> call.legOf(party).isEmpty() && !isWorthWaitingFor(party))
                .flatMap(party -> failureOf(party).stream())
                .findFirst();
    }

    /** RFC 3261 16.7: a 6xx if there is one, and otherwise one of the lowest class. */
    Optional<PeerFailure> bestFailure() {
        return failed.keySet().stream()
                .flatMap(party -> failureOf(party).stream())
                .min(Comparator.<PeerFailure>comparingInt(
                                failure -> failure.status() >= 600 ? 0 : failure.status() / 100)
                        .thenComparing(
                                failure -> call.origin().leg() != null && !Response.mayBePassedOn(failure.status()))
                        .thenComparing(failure -> !ACTIONABLE.contains(failure.status()))
                        .thenComparing(failure -> failure.status() == 408));
    }

    /** The status to refuse the origin with. To a caller, a 503 would say that the whole gateway is down. */
    int statusFor(Optional<PeerFailure> failure) {
        int status = failure.map(PeerFailure::status).orElse(480);
        if (call.origin().leg() == null) {
            return status;
        }
        return !Response.mayBePassedOn(status) ? 480 : status == 503 ? 500 : status;
    }

    private boolean isWorthWaitingFor(McpttId party) {
        return call.waitsOutFaults()
                && failureOf(party).filter(PeerFailure::isPassing).isPresent();
    }

    private Optional<PeerFailure> failureOf(McpttId party) {
        return Optional.ofNullable(failed.get(party)).flatMap(Backoff::failure);
    }

    Loss whyUnanswered(Leg leg) {
        return failureOf(leg.party()).map(PeerFailure::loss).orElseGet(leg::whyUnanswered);
    }

    private void onFailure(McpttId party, PeerFailure failure) {
        // A fault that lasts is recorded once, and not at each attempt.
        if (!failureOf(party).equals(Optional.of(failure))) {
            call.record(GroupEvent.Kind.LEFT, party + " is not in the call. " + failure.loss());
        }
        failed.computeIfAbsent(party, added -> new Backoff(environment.loop())).onFailure(failure);
        if (failure.retry() == PeerFailure.Retry.NEVER) {
            notInvited.add(party);
        }
    }

    /** A chat group invites only to a priority call. */
    private Stream<Member> wantedMembers() {
        boolean invites = mayInvite() && (call.kind().invitesMembers() || call.urgency() != Urgency.NORMAL);
        return invites
                ? Stream.concat(
                        group.affiliatedMembers().stream(),
                        handedOver.values().stream()
                                .filter(member -> group.member(member.id()).isEmpty()))
                : Stream.empty();
    }

    /** Members go first if they are required, then by priority, for as long as there is room. */
    private void inviteMissing(boolean atStart) {
        if (!call.isAdmitted() || call.isReleased()) {
            return;
        }
        List<Leg> legs = call.legs();
        Set<McpttId> present = legs.stream().map(Leg::party).collect(Collectors.toSet());
        Set<McpttId> ringing =
                legs.stream().filter(Leg::isInvited).map(Leg::party).collect(Collectors.toSet());
        Set<McpttId> missing =
                wanted().filter(party -> !present.contains(party)).collect(Collectors.toSet());
        // One that has called in, or is wanted no longer, is not waited for.
        failed.keySet()
                .removeIf(party -> !missing.contains(party) && !notInvited.contains(party) && !ringing.contains(party));
        Predicate<McpttId> due =
                party -> missing.contains(party) && pauseOf(party).isZero();
        for (GroupId constituent : group.remoteConstituents()) {
            if (invitesConstituents && due.test(constituent.uri())) {
                send(environment.partners().toGroup(constituent), Speaker.Kind.GROUP, constituent.uri(), null, true);
            }
        }
        List<Member> members = wantedMembers()
                .filter(member -> invitesMembers && due.test(member.id()))
                .sorted(Comparator.comparing(Member::required)
                        .thenComparingInt(Member::priority)
                        .reversed())
                .toList();
        int room = members.isEmpty() ? 0 : call.room();
        for (Member member : members) {
            if (room <= 0) {
                cutByLimit = true;
                break;
            }
            if (member.required() && call.setup().isPresent()) {
                required.add(member.id());
            }
            boolean firstWords = atStart
                    || call.setup().isPresent()
                    || failed.containsKey(member.id())
                    || handedOver.containsKey(member.id());
            if (send(
                    environment.partners().toUser(member.id()), Speaker.Kind.CLIENT, member.id(), member, firstWords)) {
                room--;
            }
        }
        missing.stream()
                .map(this::pauseOf)
                .filter(pause -> !pause.isZero())
                .min(Comparator.naturalOrder())
                .ifPresentOrElse(pause -> retry.start(pause, call::review), retry::stop);
    }

    private Duration pauseOf(McpttId party) {
        return Optional.ofNullable(failed.get(party)).map(Backoff::remaining).orElse(Duration.ZERO);
    }

    /** False if it could not be sent. */
    private boolean send(
            Optional<Partners.Route> route,
            Speaker.Kind kind,
            McpttId party,
            @Nullable Member member,
            boolean firstWords) {
        if (route.isEmpty()) {
            onFailure(party, PeerFailure.noRoute(party));
            return false;
        }
        PartnerSystem system = route.get().system();
        Optional<Leg> opened = call.openLeg(new Leg.Peer(kind, party, system, member));
        opened.ifPresentOrElse(
                leg -> {
                    call.link().limit(leg);
                    if (firstWords) {
                        leg.keepFirstWords();
                    }
                    leg.invite(
                            environment.signalling(),
                            route.get().destination(),
                            content(party, system),
                            call.origin().offer());
                },
                () -> onFailure(party, LegPrerequisites.explain(environment, system)));
        return opened.isPresent();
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
                .describeToMember(info, call.session().recipients().of(party), system)
                .plus(call.contact(true))
                .plusAll(origin.all(Part.PassedHeader.class));
    }
}
