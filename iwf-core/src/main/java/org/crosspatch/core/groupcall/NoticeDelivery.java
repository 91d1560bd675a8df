package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.EmergencyRecord.Notice;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.signalling.Content;

/** How each kind of recipient gets the news of an emergency or alert, and when it counts as having it. */
final class NoticeDelivery {
    /** How long the first attempt may take before the recipient is said to lack the news. */
    private static final Duration FIRST_ATTEMPT = Duration.ofSeconds(3);

    private static final Loss NO_CALL = new Loss(Loss.Cause.REFUSED, "There is no call with the server.", "");

    private final GroupSession session;
    private final Environment environment;
    private final Group group;
    private final UrgencyMessages messages;
    private final Runnable onChange;

    NoticeDelivery(GroupSession session, Environment environment, Group group, Runnable onChange) {
        this.session = session;
        this.environment = environment;
        this.group = group;
        this.messages = new UrgencyMessages(environment, group);
        this.onChange = onChange;
    }

    /** Everybody but the one that the news came from. */
    Set<Recipient> recipients(EmergencyRecord record) {
        Recipients names = session.recipients();
        Optional<GroupCall> call = session.call();
        Stream<GroupId> constituents =
                record.kind == Kind.ALERT || call.isPresent() ? group.remoteConstituents().stream() : Stream.empty();
        Set<Recipient> all = new LinkedHashSet<>();
        names.talkgroups().forEach(talkgroup -> all.add(Recipient.of(talkgroup)));
        group.affiliatedMembers().stream()
                .map(Member::id)
                .filter(member -> !member.equals(record.sender))
                .forEach(member -> all.add(names.of(member)));
        Stream.concat(session.calledGroup().stream(), constituents).forEach(id -> all.add(names.server(id)));
        all.remove(record.source);
        return all;
    }

    void review(EmergencyRecord record, Recipient to, Notice notice) {
        if (notice.state == Notice.State.SENDING && notice.why == null && isOverdue(notice)) {
            notice.why = new Loss(
                    Loss.Cause.SYSTEM_UNREACHABLE,
                    "System " + to.link() + " has not answered yet.",
                    "Check that it is running, and the network to it.");
        }
        if (notice.state != Notice.State.UNTOLD) {
            return;
        }
        EmergencyRecord carrier = record.carrier;
        if (to.kind() == Recipient.Kind.TALKGROUP) {
            tellTalkgroup(record, to, notice);
        } else if (carrier != null && carrier.stands() && carrier.notices.containsKey(to)) {
            follow(record, to, notice, Objects.requireNonNull(carrier.notices.get(to)));
        } else if (record.kind == Kind.ALERT) {
            sendMessage(record, to, notice);
        } else if (to.kind() == Recipient.Kind.SERVER) {
            tellServerByCall(record, to, notice);
        } else {
            tellMember(record, to, notice);
        }
        // One that never had the start is offered the end once.
        if (!record.stands()
                && notice.state == Notice.State.UNTOLD
                && notice.why != null
                && !record.tried.contains(to)) {
            notice.state = Notice.State.GIVEN_UP;
        }
    }

    void onTold(EmergencyRecord record, Recipient to, Notice notice) {
        notice.state = Notice.State.TOLD;
        notice.why = null;
        notice.sinceNanos = environment.loop().nanoTime();
        if (record.stands()) {
            record.told.add(to);
            record.tried.add(to);
        }
    }

    /** An emergency reaches radios with each over, and with the state of the call, which a link is given as it comes up. */
    private void tellTalkgroup(EmergencyRecord record, Recipient to, Notice notice) {
        Talkgroup talkgroup = session.recipients().talkgroups().stream()
                .filter(each -> Recipient.of(each).equals(to))
                .findFirst()
                .orElseThrow();
        Capability needed = record.kind == Kind.ALERT ? Capability.ALERT_TO_RADIOS : Capability.EMERGENCY_TO_RADIOS;
        if (record.kind == Kind.IMMINENT_PERIL || !environment.media().mayCarry(talkgroup.channel(), needed)) {
            notice.state = Notice.State.GIVEN_UP;
            notice.why = new Loss(
                    Loss.Cause.NOT_CARRIED,
                    "Channel " + talkgroup.channel() + " cannot show this to radios.",
                    "Tell them by voice.");
        } else if (session.linkedTalkgroups().contains(talkgroup)) {
            passAlert(record, talkgroup);
            onTold(record, to, notice);
        } else {
            if (!record.stands() && notice.why == null) {
                // Its driver may be keeping the alert for when the link returns.
                passAlert(record, talkgroup);
            }
            notice.why = Recipients.linkDown(talkgroup);
        }
    }

    private void passAlert(EmergencyRecord record, Talkgroup talkgroup) {
        if (record.kind == Kind.ALERT && record.user != null) {
            environment
                    .media()
                    .alert(
                            talkgroup,
                            environment.config().identities().talker(record.user, talkgroup, record.stands(), 0),
                            record.stands());
        }
    }

    private void follow(EmergencyRecord record, Recipient to, Notice notice, Notice ofCarrier) {
        notice.why = ofCarrier.why;
        if (ofCarrier.state == Notice.State.TOLD) {
            onTold(record, to, notice);
        }
    }

    /** A member that is in the call, or is being rung with the news, needs no MESSAGE. */
    private void tellMember(EmergencyRecord record, Recipient to, Notice notice) {
        Leg leg = legOf(to)
                .filter(found -> record.carriedByCall
                        && (!found.isInvited()
                                || found.knownUrgency() == group.urgency().level()))
                .orElse(null);
        if (leg == null) {
            sendMessage(record, to, notice);
        } else if (!leg.isInvited()) {
            followLeg(record, to, notice, leg);
        } else if (leg.hasRung()) {
            onTold(record, to, notice);
        } else if (isOverdue(notice) && notice.why == null) {
            notice.why = leg.whyUnanswered();
        }
    }

    /** A server takes an emergency only in a call, so one is made for it if there is none. */
    private void tellServerByCall(EmergencyRecord record, Recipient to, Notice notice) {
        Optional<Leg> leg = legOf(to).filter(found -> !found.isInvited());
        Optional<GroupCall> call = session.call();
        if (leg.isPresent()) {
            followLeg(record, to, notice, leg.get());
        } else if (!record.stands()) {
            notice.giveUp("There is no call with it, in which it could be told.");
        } else if (call.isPresent()) {
            Optional<Loss> why = call.get().absentees().getOrDefault(to, Optional.empty());
            notice.why = isOverdue(notice) ? why.orElse(notice.why) : notice.why;
        } else if (notice.backoff.remaining().isZero() && record.user != null && isWorthACall(record, notice)) {
            boolean hasJustFailed =
                    notice.backoff.failure().isEmpty() && session.whyNoCall().isPresent();
            notice.why = session.whyNoCall().orElse(notice.why);
            notice.backoff.onFailure(
                    new PeerFailure(480, null, session.whyNoCall().orElse(NO_CALL), PeerFailure.Retry.LATER));
            if (!hasJustFailed) {
                session.startForRadio(new Origin(record.user, null, record.radio, Content.EMPTY));
            }
        }
    }

    /** Nothing ends an imminent peril, and each call rings every member. After the time limit it waits for somebody's next call. */
    private boolean isWorthACall(EmergencyRecord record, Notice notice) {
        return record.kind == Kind.EMERGENCY
                || environment.loop().nanoTime() - notice.sinceNanos
                        < group.config().emergencyTimeLimit().toNanos();
    }

    private void followLeg(EmergencyRecord record, Recipient to, Notice notice, Leg leg) {
        UrgencyReinvites reinvites = session.call().orElseThrow().urgencyReinvites();
        if (reinvites.isConfirmed(leg)) {
            onTold(record, to, notice);
        } else {
            record.tried.add(to);
            notice.why = reinvites
                    .failureOf(leg)
                    .or(() -> Optional.of(PeerFailure.unreachable(
                                    leg.peer().system(), "the change of urgency has had no answer"))
                            .filter(any -> isOverdue(notice)))
                    .orElse(null);
        }
    }

    private void sendMessage(EmergencyRecord record, Recipient to, Notice notice) {
        if (!notice.backoff.remaining().isZero()) {
            return;
        }
        notice.state = Notice.State.SENDING;
        Runnable send = () -> {
            // A cancellation may have come while the radio was being affiliated.
            if (!notice.equals(record.notices.get(to))) {
                return;
            }
            boolean isStart = record.stands();
            boolean wasTried = !isStart || !record.tried.add(to);
            messages.send(to, record.sender, record.news, isStart ? record.location : List.of(), failure -> {
                if (!wasTried && failure.filter(refusal -> !refusal.isPassing()).isPresent()) {
                    record.tried.remove(to);
                }
                if (notice.equals(record.notices.get(to))) {
                    failure.ifPresentOrElse(why -> onFailure(to, notice, why), () -> onTold(record, to, notice));
                    onChange.run();
                }
            });
        };
        if (to.kind() == Recipient.Kind.SERVER && record.radio != null && record.user != null) {
            session.afterAffiliating(record.user, send);
        } else {
            send.run();
        }
    }

    private void onFailure(Recipient to, Notice notice, PeerFailure failure) {
        if (notice.backoff.failure().isEmpty()) {
            environment.record(
                    GroupEvent.Kind.ALERT,
                    group.id(),
                    "News of an emergency or alert has not reached " + to + ". " + failure.loss());
        }
        notice.state = Notice.State.UNTOLD;
        notice.why = failure.loss();
        notice.backoff.onFailure(failure);
    }

    private Optional<Leg> legOf(Recipient to) {
        McpttId party = new McpttId(to.name());
        return session.call()
                .flatMap(call ->
                        call.server().filter(leg -> leg.party().equals(party)).or(() -> call.legOf(party)));
    }

    private boolean isOverdue(Notice notice) {
        return environment.loop().nanoTime() - notice.sinceNanos >= FIRST_ATTEMPT.toNanos();
    }
}
