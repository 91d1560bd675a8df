package org.crosspatch.core.groupcall;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Roster;

/**
 * The conference event package of one call (TS 24.379 10.1.3). Once it has a subscriber, it subscribes to the servers
 * that it shares the call with, and merges their lists with its own.
 */
public final class Conference {
    /** Subscriptions of one identity; a newer one pushes out the oldest. */
    private static final int MAX_PER_SUBSCRIBER = 4;
    /** Subscriptions in all, and users taken from one server's list. */
    private static final int MAX_ENTRIES = 2000;

    private static final class Watcher {
        final McpttId identity;
        final Subscriber subscriber;
        List<McpttId> told = List.of();
        int version;

        Watcher(McpttId identity, Subscriber subscriber) {
            this.identity = identity;
            this.subscriber = subscriber;
        }
    }

    private record Feed(Subscription subscription, Set<McpttId> users) {}

    private final GroupCall call;
    private final Environment environment;
    private final List<Watcher> watchers = new ArrayList<>();
    private final Map<Leg, Feed> feeds = new LinkedHashMap<>();

    Conference(GroupCall call, Environment environment) {
        this.call = call;
        this.environment = environment;
    }

    /** Accepts an authorised subscription from a user, or from the server of the group with that identity. */
    public void add(McpttId identity, Subscriber subscriber) {
        List<Watcher> same = watchers.stream()
                .filter(watcher -> watcher.identity.equals(identity))
                .toList();
        if (same.size() >= MAX_PER_SUBSCRIBER && call.group().member(identity).isPresent()) {
            end(same.get(0));
        } else if (watchers.size() >= MAX_ENTRIES) {
            end(watchers.get(0));
        }
        Watcher watcher = new Watcher(identity, subscriber);
        watchers.add(watcher);
        subscriber.accept(state(watcher, usersFor(identity)), () -> watchers.remove(watcher));
        review();
    }

    /** Everybody who is known to be in the call. */
    public List<McpttId> users() {
        return usersFor(environment.config().psi());
    }

    void review() {
        List<Leg> servers = Stream.concat(call.link().confirmedLeg().stream(), call.legs().stream())
                .filter(leg -> leg.kind() != Speaker.Kind.CLIENT && leg.isConnected())
                .toList();
        for (Leg gone : List.copyOf(feeds.keySet())) {
            if (!servers.contains(gone)) {
                Objects.requireNonNull(feeds.remove(gone)).subscription().cancel();
            }
        }
        servers.stream()
                .filter(leg -> !feeds.containsKey(leg)
                        && watchers.stream().anyMatch(watcher -> !watcher.identity.equals(leg.party())))
                .forEach(this::subscribe);
        // All but the servers get one list, which is built once: this runs at every key-up.
        List<McpttId> everybody = watchers.isEmpty() ? List.of() : users();
        for (Watcher watcher : List.copyOf(watchers)) {
            boolean isServer =
                    feeds.keySet().stream().anyMatch(leg -> leg.party().equals(watcher.identity));
            List<McpttId> users = isServer ? usersFor(watcher.identity) : everybody;
            if (!users.equals(watcher.told)) {
                watcher.subscriber.update(state(watcher, users));
            }
        }
    }

    void close() {
        List.copyOf(watchers).forEach(this::end);
        feeds.values().forEach(feed -> feed.subscription().cancel());
        feeds.clear();
    }

    private void end(Watcher watcher) {
        watchers.remove(watcher);
        watcher.subscriber.terminate();
    }

    /** A server is not told its own users, or one that left would live on in the two lists. */
    private List<McpttId> usersFor(McpttId subscriber) {
        Stream<McpttId> members = call.legs().stream()
                .filter(leg -> leg.kind() == Speaker.Kind.CLIENT && leg.isConnected())
                .map(Leg::party);
        Stream<McpttId> remote = feeds.entrySet().stream()
                .filter(feed -> !feed.getKey().party().equals(subscriber))
                .flatMap(feed -> feed.getValue().users().stream());
        return Stream.of(members, call.session().radiosPresent().stream(), remote)
                .flatMap(users -> users)
                .distinct()
                .toList();
    }

    private Content state(Watcher watcher, List<McpttId> users) {
        watcher.told = users;
        GroupId group = call.group().id();
        return Content.of(
                McpttInfo.EMPTY
                        .with(InfoField.REQUEST_URI, watcher.identity)
                        .with(InfoField.CALLING_GROUP, group.uri()),
                new Roster(group, ++watcher.version, true, users, List.of()));
    }

    /** 10.1.3.5.3: a controlling server is asked at its session identity, a constituent at its own address. */
    private void subscribe(Leg leg) {
        environment
                .partners()
                .toGroup(new GroupId(leg.party()))
                .map(Partners.Route::destination)
                .ifPresent(home -> {
                    Optional<String> session = leg.opening()
                            .find(Part.PeerContact.class)
                            .map(Part.PeerContact::uri)
                            .filter(any -> leg.kind() == Speaker.Kind.SERVER);
                    Content content = Content.of(
                            McpttInfo.EMPTY
                                    .with(InfoField.REQUEST_URI, leg.party())
                                    .with(
                                            InfoField.CALLING_GROUP,
                                            call.group().id().uri()),
                            new Part.Expires(Part.Expires.FOREVER));
                    Set<McpttId> users = new LinkedHashSet<>();
                    feeds.put(
                            leg,
                            new Feed(
                                    environment
                                            .signalling()
                                            .subscribe(
                                                    new SipDestination(
                                                            home.nextHop(),
                                                            session.orElse(home.requestUri()),
                                                            home.system()),
                                                    EventPackage.CONFERENCE,
                                                    content,
                                                    collector(users)),
                                    users));
                });
    }

    private Subscription.Listener collector(Set<McpttId> users) {
        return new Subscription.Listener() {
            @Override
            public void onNotify(Content content) {
                content.find(Roster.class).ifPresent(roster -> {
                    if (roster.full()) {
                        users.clear();
                    }
                    roster.departed().forEach(users::remove);
                    // Who is here is known better here.
                    roster.connected().stream()
                            .filter(user -> !environment.isOurs(user.domain()) && !call.includes(user))
                            .limit(Math.max(0, MAX_ENTRIES - users.size()))
                            .forEach(users::add);
                    review();
                });
            }

            @Override
            public void onEnded(String reason) {
                users.clear();
                review();
            }
        };
    }
}
