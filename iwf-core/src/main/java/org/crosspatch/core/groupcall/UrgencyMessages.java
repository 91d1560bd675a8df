package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.environment.Partners;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.jspecify.annotations.Nullable;

/** Tells of emergencies and alerts by MESSAGE (TS 24.379 6.3.3.1.11 and 6.3.3.1.12). */
final class UrgencyMessages {
    private static final int ATTEMPTS = 3;
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);

    private final Environment environment;
    private final Group group;

    UrgencyMessages(Environment environment, Group group) {
        this.environment = environment;
        this.group = group;
    }

    /** To the affiliated members that it concerns, never to the user that it is about. */
    void tellMembers(
            @Nullable McpttId about, McpttInfo indicators, List<Part.Location> location, Predicate<McpttId> concerns) {
        group.affiliatedMembers().stream()
                .map(Member::id)
                .filter(member -> !member.equals(about) && concerns.test(member))
                .forEach(member -> tell(member, about, indicators, location));
    }

    void tell(McpttId member, @Nullable McpttId about, McpttInfo indicators, List<Part.Location> location) {
        McpttInfo info = indicators
                .with(InfoField.REQUEST_URI, member)
                .with(InfoField.CALLING_USER, about)
                .with(InfoField.CALLING_GROUP, group.id().uri());
        environment
                .partners()
                .toUser(member)
                .ifPresent(route -> send(route, member, Content.of(info).plusAll(location), () -> false, 1));
    }

    /** To the server of a partner's or temporary group. It is sent again after a failure while it is still true. */
    void tellServer(
            GroupId target,
            McpttId about,
            McpttInfo indicators,
            List<Part.Location> location,
            BooleanSupplier stillTrue) {
        McpttInfo info = indicators
                .with(InfoField.REQUEST_URI, target.uri())
                .with(InfoField.CALLING_USER, about)
                .with(InfoField.CLIENT_ID, Environment.clientId(about))
                .with(
                        InfoField.CALLING_GROUP,
                        target.equals(group.id()) ? null : group.id().uri());
        environment
                .partners()
                .toGroup(target)
                .ifPresent(route -> send(route, target.uri(), Content.of(info).plusAll(location), stillTrue, ATTEMPTS));
    }

    private void send(
            Partners.Route route, McpttId recipient, Content content, BooleanSupplier stillTrue, int attempts) {
        environment.signalling().send(Request.Method.MESSAGE, route.destination(), content, response -> {
            boolean mayPass = response.status() == 408 || response.status() / 100 == 5;
            if (mayPass && attempts > 1) {
                environment.loop().schedule(RETRY_PAUSE, () -> {
                    if (stillTrue.getAsBoolean()) {
                        send(route, recipient, content, stillTrue, attempts - 1);
                    }
                });
            } else if (!response.isSuccess()) {
                environment.record(
                        GroupEvent.Kind.ALERT,
                        group.id(),
                        recipient + " could not be told of an emergency or alert: " + response.status()
                                + ". Check system " + route.system().name() + ".");
            }
        });
    }
}
