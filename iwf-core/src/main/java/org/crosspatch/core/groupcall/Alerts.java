package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.EmergencyReport.Ending;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.state.SavedState;
import org.jspecify.annotations.Nullable;

/** Emergency alerts (TS 24.379 12.1). An alert belongs to one user and outlives calls. */
public final class Alerts {
    /** A server's copies of one alert come within this time; a later one is a new press of the button. */
    private static final Duration COPIES = Duration.ofSeconds(10);

    /** When each of the latest alerts was raised. */
    private final Map<McpttId, Long> raisedNanos = new HashMap<>();

    private final GroupSession session;
    private final Environment environment;
    private final Group group;

    Alerts(GroupSession session, Environment environment, Group group) {
        this.session = session;
        this.environment = environment;
        this.group = group;
    }

    /** An authorised MESSAGE from a member, who gets a receipt (6.3.3.1.20). */
    public void fromMember(McpttId user, Content content) {
        McpttInfo info = content.info();
        boolean raised = info.isTrue(InfoField.ALERT);
        EmergencyRecord record = raised
                ? raise(user, content.all(Part.Location.class))
                : cancel(info.get(InfoField.ORIGINATED_BY).orElse(user), user);
        record.news = record.news.with(
                InfoField.ORGANISATION, info.get(InfoField.ORGANISATION).orElse(null));
        session.notices().review();
        McpttInfo receipt = indicators(raised)
                .with(InfoField.ALERT_RECEIVED, true)
                .with(InfoField.CLIENT_ID, info.get(InfoField.CLIENT_ID).orElse(null));
        // A client that misses its receipt sends the alert again.
        new UrgencyMessages(environment, group)
                .send(session.recipients().of(user), user, receipt, List.of(), failure -> {});
    }

    /** A MESSAGE from a constituent's server, or from the controlling one, which sends one for each radio that it knows of. */
    public void fromServer(GroupId server, McpttId user, Content content) {
        McpttInfo info = content.info();
        boolean raised = info.isTrue(InfoField.ALERT);
        McpttId subject = raised ? user : info.get(InfoField.ORIGINATED_BY).orElse(user);
        boolean isNews = group.urgency().hasAlert(subject) != raised || (raised && !isRecent(raisedNanos.get(subject)));
        if (isNews && info.get(InfoField.ALERT_RECEIVED).isEmpty()) {
            EmergencyRecord record = raised ? raise(subject, content.all(Part.Location.class)) : cancel(subject, user);
            record.source = session.recipients().server(server);
            session.notices().review();
        }
    }

    /** Every press of the button is passed on, as an earlier alert may have been dealt with long ago. */
    public void fromRadio(Talkgroup talkgroup, @Nullable RadioId radio, boolean raised) {
        McpttId user = environment.config().identities().mcpttId(talkgroup, radio);
        EmergencyRecord record = raised ? raise(user, environment.positions().locationOf(user)) : cancel(user, user);
        record.radio = talkgroup;
        record.source = Recipient.of(talkgroup);
        session.notices().review();
    }

    /** An INVITE or re-INVITE may carry an alert, with an emergency or alone. Returns its record, if it is news. */
    Optional<EmergencyRecord> inCall(Leg leg, McpttId user, Content content) {
        McpttInfo info = content.info();
        if (!info.isTrue(InfoField.ALERT)) {
            return Optional.empty();
        }
        if (UrgencyChecks.rightsOf(group, leg, user)
                .filter(member -> !member.may(Member.Right.ALERT))
                .isPresent()) {
            leg.informAfterAck(indicators(false)
                    .with(InfoField.EMERGENCY, info.get(InfoField.EMERGENCY).orElse(null)));
            return Optional.empty();
        }
        return takeFromInvite(user, content, leg.recipient());
    }

    /** The INVITE was admitted, but no leg can be had for it. */
    void inRefusedCall(AdmittedInvite invite) {
        Member member = invite.kind() == Speaker.Kind.GROUP
                ? UrgencyChecks.behindConstituent(group, invite.user(), invite.system())
                : invite.member();
        if (invite.content().info().isTrue(InfoField.ALERT) && (member == null || member.may(Member.Right.ALERT))) {
            Recipients names = session.recipients();
            takeFromInvite(
                    invite.user(),
                    invite.content(),
                    invite.kind() == Speaker.Kind.CLIENT
                            ? names.of(invite.party())
                            : names.server(new GroupId(invite.party())));
        }
    }

    private Optional<EmergencyRecord> takeFromInvite(McpttId user, Content content, Recipient source) {
        // Beside the end of an emergency, it only says that an earlier alert stands.
        if (group.urgency().hasAlert(user) || content.info().isFalse(InfoField.EMERGENCY)) {
            return Optional.empty();
        }
        EmergencyRecord record = raise(user, content.all(Part.Location.class));
        record.source = source;
        return Optional.of(record);
    }

    /** The technician ends a user's alert, and everybody is told as if that user had. */
    public void cancel(McpttId user) {
        if (group.urgency().hasAlert(user)) {
            end(user, GroupSession.BY_TECHNICIAN);
            session.notices().review();
        }
    }

    public void restore(McpttId user, List<SavedState.Untold> untold) {
        group.urgency().setAlert(user, true);
        session.notices().restore(Kind.ALERT, user, indicators(true), untold);
    }

    EmergencyRecord raise(McpttId user, List<Part.Location> location) {
        if (group.urgency().setAlert(user, true)) {
            session.save();
        }
        raisedNanos.values().removeIf(nanos -> !isRecent(nanos));
        raisedNanos.put(user, environment.loop().nanoTime());
        environment.record(GroupEvent.Kind.ALERT, group.id(), "EMERGENCY ALERT from " + user + ".");
        session.notices()
                .standing()
                .filter(record ->
                        record.kind == Kind.ALERT && !group.urgency().hasAlert(Objects.requireNonNull(record.user)))
                .toList()
                .forEach(oldest -> session.notices()
                        .end(
                                Kind.ALERT,
                                oldest.user,
                                new Ending(null, "too many newer alerts stand in the group"),
                                null));
        EmergencyRecord record = session.notices().raise(Kind.ALERT, user, indicators(true));
        record.location = location;
        record.source = null;
        return record;
    }

    EmergencyRecord cancel(McpttId subject, McpttId by) {
        EmergencyRecord record = end(subject, new Ending(by, "it was cancelled"));
        record.news = record.news.with(InfoField.ORIGINATED_BY, subject.equals(by) ? null : subject);
        return record;
    }

    private EmergencyRecord end(McpttId user, Ending ending) {
        if (group.urgency().setAlert(user, false)) {
            session.save();
        }
        environment.record(GroupEvent.Kind.ALERT, group.id(), "The emergency alert of " + user + " is cancelled.");
        return session.notices().end(Kind.ALERT, user, ending, indicators(false));
    }

    private boolean isRecent(@Nullable Long nanos) {
        return nanos != null && environment.loop().nanoTime() - nanos < COPIES.toNanos();
    }

    private static McpttInfo indicators(boolean raised) {
        return McpttInfo.EMPTY.with(InfoField.ALERT, raised);
    }
}
