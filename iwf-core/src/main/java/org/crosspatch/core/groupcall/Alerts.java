package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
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
    private final UrgencyMessages notifier;

    Alerts(GroupSession session, Environment environment, Group group) {
        this.session = session;
        this.environment = environment;
        this.group = group;
        this.notifier = new UrgencyMessages(environment, group);
    }

    /** An authorised MESSAGE from a member, who gets a receipt (6.3.3.1.20). */
    public void fromMember(McpttId user, Content content) {
        McpttInfo info = content.info();
        boolean raised = info.isTrue(InfoField.ALERT);
        McpttId subject = raised ? user : info.get(InfoField.ORIGINATED_BY).orElse(user);
        McpttInfo indicators = indicators(raised)
                .with(InfoField.ORIGINATED_BY, subject.equals(user) ? null : subject)
                .with(InfoField.ORGANISATION, info.get(InfoField.ORGANISATION).orElse(null));
        set(subject, raised, null);
        notifier.tellMembers(user, indicators, content.all(Part.Location.class), member -> true);
        tellServers(user, subject, indicators, content.all(Part.Location.class), null);
        notifier.tell(
                user,
                user,
                indicators(raised)
                        .with(InfoField.ALERT_RECEIVED, true)
                        .with(InfoField.CLIENT_ID, info.get(InfoField.CLIENT_ID).orElse(null)),
                List.of());
    }

    /** A MESSAGE from a constituent's server, or from the controlling one, which sends one for each radio that it knows of. */
    public void fromServer(GroupId server, McpttId user, Content content) {
        McpttInfo info = content.info();
        boolean raised = info.isTrue(InfoField.ALERT);
        McpttId subject = raised ? user : info.get(InfoField.ORIGINATED_BY).orElse(user);
        boolean isNews = group.urgency().hasAlert(subject) != raised || (raised && !isRecent(raisedNanos.get(subject)));
        if (isNews && info.get(InfoField.ALERT_RECEIVED).isEmpty()) {
            set(subject, raised, null);
            List<Part.Location> location = content.all(Part.Location.class);
            notifier.tellMembers(subject, indicators(raised), location, member -> true);
            tellServers(subject, subject, indicators(raised), location, server);
        }
    }

    /** Every press of the button is passed on, as an earlier alert may have been dealt with long ago. */
    public void fromRadio(Talkgroup talkgroup, @Nullable RadioId radio, boolean raised) {
        McpttId user = environment.config().identities().mcpttId(talkgroup, radio);
        set(user, raised, talkgroup);
        notifier.tellMembers(user, indicators(raised), List.of(), member -> true);
        session.afterAffiliating(user, () -> tellServers(user, user, indicators(raised), List.of(), null));
    }

    /** The technician ends a user's alert, and everybody is told as if that user had. */
    public void cancel(McpttId user) {
        if (group.urgency().hasAlert(user)) {
            set(user, false, null);
            notifier.tellMembers(user, indicators(false), List.of(), member -> true);
            tellServers(user, user, indicators(false), List.of(), null);
        }
    }

    /** Records an alert and passes it to the radios, but for the talkgroup that it came from. */
    void set(McpttId user, boolean raised, @Nullable Talkgroup source) {
        if (group.urgency().setAlert(user, raised)) {
            session.save();
        }
        raisedNanos.values().removeIf(nanos -> !isRecent(nanos));
        if (raised) {
            raisedNanos.put(user, environment.loop().nanoTime());
        }
        environment.record(
                GroupEvent.Kind.ALERT,
                group.id(),
                raised ? "EMERGENCY ALERT from " + user + "." : "The emergency alert of " + user + " is cancelled.");
        Identities identities = environment.config().identities();

        session.linkedTalkgroups().stream()
                .filter(talkgroup -> !talkgroup.equals(source))
                .forEach(talkgroup ->
                        environment.media().alert(talkgroup, identities.talker(user, talkgroup, raised, 0), raised));
    }

    /** To the controlling server and those of the constituent groups, but for the one that it came from. */
    private void tellServers(
            McpttId user,
            McpttId subject,
            McpttInfo indicators,
            List<Part.Location> location,
            @Nullable GroupId source) {
        boolean raised = indicators.isTrue(InfoField.ALERT);
        Optional<GroupId> controlling =
                session.call().flatMap(GroupCall::serverGroup).or(session::upstreamGroup);
        Stream.concat(controlling.stream(), group.remoteConstituents().stream())
                .filter(target -> !target.equals(source))
                .forEach(target -> notifier.tellServer(
                        target,
                        user,
                        indicators,
                        location,
                        () -> group.urgency().hasAlert(subject) == raised));
    }

    private boolean isRecent(@Nullable Long nanos) {
        return nanos != null && environment.loop().nanoTime() - nanos < COPIES.toNanos();
    }

    private static McpttInfo indicators(boolean raised) {
        return McpttInfo.EMPTY.with(InfoField.ALERT, raised);
    }
}
