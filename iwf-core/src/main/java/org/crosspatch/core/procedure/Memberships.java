package org.crosspatch.core.procedure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Affiliations;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupChecks;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.jspecify.annotations.Nullable;

/** Affiliation to the groups that the gateway owns, by PUBLISH and SUBSCRIBE (TS 24.379 9.2.2.3). */
final class Memberships {
    private static final String CLAUSE = "9.2.2.3.3";
    /** Subscriptions to one user in one group; a newer one pushes out the oldest. */
    private static final int MAX_SUBSCRIBERS = 4;

    private record Topic(GroupId group, McpttId user) {}

    private final Environment environment;
    private final Directory directory;
    private final Regroups regroups;
    private final Map<Topic, List<Subscriber>> subscribers = new HashMap<>();

    Memberships(Environment environment, Directory directory, Regroups regroups) {
        this.environment = environment;
        this.directory = directory;
        this.regroups = regroups;
    }

    void onPublish(Request request, Consumer<Response> respond) {
        Content content = request.content();
        Optional<Presence> presence = content.find(Presence.class);
        Optional<Presence.Affiliation> first =
                presence.flatMap(body -> body.affiliations().stream().findFirst());
        Optional<GroupSession> session = Stream.of(
                        content.info().get(InfoField.REQUEST_URI),
                        presence.map(Presence::entity),
                        first.map(entry -> entry.group().uri()))
                .flatMap(id -> id.flatMap(directory::homed).stream())
                .findFirst();
        Optional<McpttId> user = content.info()
                .get(InfoField.CALLING_USER)
                .or(() -> first.map(Presence.Affiliation::user))
                .or(() -> Checks.callingUser(request));
        long expires =
                content.find(Part.Expires.class).map(Part.Expires::seconds).orElse(-1L);
        Optional<Refusal> refusal =
                Checks.firstRefusal(() -> lastsForever(expires), () -> isTrustedMember(request, session, user));
        if (refusal.isPresent()) {
            environment.refuse(session.map(found -> found.group().id()).orElse(null), refusal.get(), respond);
            return;
        }
        respond.accept(Response.of(200, new Part.Expires(expires)));
        Group group = session.orElseThrow().group();
        List<String> listed = presence.map(body -> body.affiliations().stream()
                        .filter(entry ->
                                entry.group().equals(group.id()) && entry.user().equals(user.orElseThrow()))
                        .map(Presence.Affiliation::client)
                        .toList())
                .orElse(List.of(Affiliations.ANY_CLIENT));
        boolean wasAffiliated = group.isAffiliated(user.orElseThrow(), null);
        set(
                group,
                user.orElseThrow(),
                expires == 0 ? List.of() : listed,
                presence.map(Presence::publicationId).orElse(null));
        if (wasAffiliated != group.isAffiliated(user.orElseThrow(), null)) {
            directory.hostOf(session.orElseThrow()).onAffiliationChanged(user.orElseThrow());
        }
    }

    void onSubscribe(Request request, Subscriber subscriber) {
        Optional<GroupSession> session =
                request.content().info().get(InfoField.REQUEST_URI).flatMap(directory::homed);
        Optional<McpttId> user = Checks.callingUser(request);
        Optional<Refusal> refusal = isTrustedMember(request, session, user);
        if (refusal.isPresent()) {
            environment.refuse(
                    session.map(found -> found.group().id()).orElse(null), refusal.get(), subscriber::refuse);
            return;
        }
        Group group = session.orElseThrow().group();
        List<Subscriber> watching =
                subscribers.computeIfAbsent(new Topic(group.id(), user.orElseThrow()), topic -> new ArrayList<>());
        if (watching.size() >= MAX_SUBSCRIBERS) {
            watching.remove(0).terminate();
        }
        watching.add(subscriber);
        subscriber.accept(state(group, user.orElseThrow(), null), () -> watching.remove(subscriber));
    }

    /** 9.2.2.3.7: a priority call, an alert or joining a chat group affiliates the client that it comes from. */
    void affiliateImplicitly(GroupSession session, McpttId user, McpttInfo info) {
        Group group = session.group();
        Optional<String> client = info.get(InfoField.CLIENT_ID);
        if (!group.isAffiliated(user, client.orElse(null))) {
            set(
                    group,
                    user,
                    Stream.concat(group.clientsOf(user).stream(), Stream.of(client.orElse(Affiliations.ANY_CLIENT)))
                            .toList(),
                    null);
        }
    }

    private void set(Group group, McpttId user, List<String> clients, @Nullable String publicationId) {
        List<String> before = group.clientsOf(user);
        if (group.affiliations().set(user, clients)) {
            directory.save();
        }
        if (before.isEmpty() != clients.isEmpty()) {
            environment.record(
                    GroupEvent.Kind.AFFILIATION,
                    group.id(),
                    user + (clients.isEmpty() ? " is no longer affiliated." : " is affiliated."));
            if (before.isEmpty()) {
                regroups.remind(group, user);
            }
        }
        List.copyOf(subscribers.getOrDefault(new Topic(group.id(), user), List.of()))
                .forEach(subscriber -> subscriber.update(state(group, user, publicationId)));
    }

    private static Content state(Group group, McpttId user, @Nullable String publicationId) {
        return Content.of(new Presence(
                group.id().uri(),
                group.clientsOf(user).stream()
                        .map(client -> new Presence.Affiliation(group.id(), user, client))
                        .toList(),
                publicationId));
    }

    private static Optional<Refusal> lastsForever(long expires) {
        return Checks.unless(
                        expires == 0 || expires == Part.Expires.FOREVER,
                        423,
                        null,
                        CLAUSE,
                        "An affiliation must be published with Expires: 4294967295, or 0 to leave. The sender is told so and should try again.")
                .map(refusal -> refusal.with(new Part.MinExpires(Part.Expires.FOREVER)));
    }

    private Optional<Refusal> isTrustedMember(Request request, Optional<GroupSession> session, Optional<McpttId> user) {
        return Checks.firstRefusal(
                () -> user.flatMap(id -> environment.partners().speakingFor(id, request))
                                .isPresent()
                        ? Checks.PASS
                        : Optional.of(Checks.untrusted(request, environment.partners())),
                () -> Checks.unless(
                        session.isPresent(),
                        403,
                        null,
                        CLAUSE,
                        user.orElseThrow()
                                + " wants to affiliate to a group that the gateway does not own. Add the group, or correct it in that system."),
                () -> GroupChecks.usable(session.orElseThrow().group()),
                () -> Checks.isMember(session.orElseThrow().group(), user.orElseThrow()));
    }
}
