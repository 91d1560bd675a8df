package org.crosspatch.core.affiliation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.partner.Publisher;
import org.crosspatch.core.partner.RegisteredClient;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps radios affiliated to one partner's group (TS 29.379 9.2.1.2): one identity for all, or each radio. Nothing tells
 * the gateway that the server has restarted and forgotten them, so they are published again every minute.
 */
public final class RadioAffiliations {
    private static final Duration REFRESH = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofSeconds(10);
    /** How long a radio's call waits for its affiliation before it is tried anyway. */
    private static final Duration CALL_WAIT = Duration.ofMillis(500);
    /** How long a server may take to list a radio whose affiliation it has accepted. */
    private static final Duration LISTING_WAIT = Duration.ofSeconds(5);

    /** Radios affiliated because they were heard; beyond this, the one heard longest ago is withdrawn. */
    private static final int MAX_HEARD = 200;

    private static final String MEMBERSHIP_REMEDY =
            "Have that system's administrator make it a member of the group, or name one that is under affiliate-as or radios.";

    private final Environment environment;
    private final Group group;
    private final Map<McpttId, Publication> standing = new LinkedHashMap<>();
    private final Map<McpttId, Publication> heard = new LinkedHashMap<>();

    public RadioAffiliations(Environment environment, Group group) {
        this.environment = environment;
        this.group = group;
    }

    /** Affiliates the identities that the configuration calls for. With none, the reserved one stands for the listening radios. */
    public void refresh() {
        if (client().isPresent()) {
            close();
            return;
        }
        Identities identities = environment.config().identities();
        List<McpttId> listed =
                group.config().radios().stream().map(identities::mcpttId).toList();
        List<McpttId> wanted =
                sharedIdentity().map(List::of).orElse(listed.isEmpty() ? List.of(identities.unknownRadio()) : listed);
        List.copyOf(standing.keySet()).stream()
                .filter(user -> !wanted.contains(user))
                .forEach(user -> Objects.requireNonNull(standing.remove(user)).withdraw());
        for (McpttId user : wanted) {
            Optional.ofNullable(heard.remove(user)).ifPresent(Publication::stop);
            standing.computeIfAbsent(user, added -> new Publication(added, true).publish());
        }
    }

    /** Runs a task once this radio is affiliated, has been refused, or has waited long enough. */
    public void ensure(McpttId radio, Runnable task) {
        if (client().isPresent()) {
            client().orElseThrow().whenSettled(task);
            return;
        }
        Publication publication = standing.get(sharedIdentity().orElse(radio));
        if (publication == null) {
            publication =
                    Optional.ofNullable(heard.remove(radio)).orElseGet(() -> new Publication(radio, false).publish());
            heard.put(radio, publication);
        }
        if (heard.size() > MAX_HEARD) {
            Objects.requireNonNull(heard.remove(heard.keySet().iterator().next()))
                    .withdraw();
        }
        publication.whenAnswered(task);
    }

    /** The server has refused a radio's call as unaffiliated, although its affiliation was published anew. */
    public void onRefusedAsUnaffiliated(McpttId radio) {
        publicationOf(radio).ifPresent(found -> found.deny("refuses its calls with 403, warning 120"));
    }

    public void onCallAccepted(McpttId radio) {
        publicationOf(radio).ifPresent(Publication::confirm);
    }

    /** A system is back, and may have missed or forgotten what was published. */
    public void publishUnconfirmed() {
        all().stream().filter(each -> !each.affiliated).forEach(Publication::publish);
    }

    public void publishAll() {
        client().ifPresent(RegisteredClient::renew);
        all().forEach(Publication::publish);
    }

    /** Leaves the affiliations at the server, where a restarted or standby gateway finds them. */
    public void close() {
        all().forEach(Publication::stop);
        standing.clear();
        heard.clear();
    }

    private Optional<Publication> publicationOf(McpttId radio) {
        return Optional.ofNullable(standing.get(sharedIdentity().orElse(radio)))
                .or(() -> Optional.ofNullable(heard.get(radio)));
    }

    private List<Publication> all() {
        return Stream.concat(standing.values().stream(), heard.values().stream())
                .toList();
    }

    /** Where the gateway is registered, its client is affiliated in place of any radio. */
    private Optional<RegisteredClient> client() {
        return environment.partners().ofDomain(group.id().domain()).flatMap(environment.clients()::at);
    }

    private Optional<McpttId> sharedIdentity() {
        return environment.partners().ofDomain(group.id().domain()).map(PartnerSystem::affiliateAs);
    }

    private Optional<SipDestination> server() {
        return environment.partners().toGroup(group.id()).map(Partners.Route::destination);
    }

    /** One identity's affiliation. A standing one is also watched, so that its loss is noticed at once where the server says so. */
    private final class Publication implements Subscription.Listener {
        private final McpttId user;
        private final boolean watched;
        private final Publisher publisher = new Publisher(environment.signalling());
        private final Timer next = new Timer(environment.loop());
        private final Timer callWait = new Timer(environment.loop());
        private final Timer listing = new Timer(environment.loop());
        private final List<Runnable> waiting = new ArrayList<>();
        private @Nullable Subscription subscription;

        private boolean affiliated;
        private boolean confirmedByNotify;
        private boolean denied;
        private boolean stopped;

        Publication(McpttId user, boolean watched) {
            this.user = user;
            this.watched = watched;
        }

        Publication publish() {
            if (!publisher.isPending()) {
                server().ifPresent(to -> {
                    next.stop();
                    publisher.publish(to, content(true), this::onResponse);
                });
            }
            return this;
        }

        void whenAnswered(Runnable task) {
            if (!publisher.isPending()) {
                task.run();
                return;
            }
            waiting.add(task);
            if (!callWait.isRunning()) {
                callWait.start(CALL_WAIT, this::runWaiting);
            }
        }

        void withdraw() {
            stop();
            server().ifPresent(to -> publisher.publish(to, content(false), response -> {}));
        }

        void stop() {
            stopped = true;
            listing.stop();
            next.stop();
            callWait.stop();
            // A call or an alert that was waiting for it must not wait for ever.
            environment.loop().execute(this::runWaiting);
            if (subscription != null) {
                subscription.cancel();
            }
            environment.monitor().clearAlarm(alarmSubject());
        }

        @Override
        public void onNotify(Content content) {
            content.find(Presence.class).ifPresent(presence -> {
                boolean listed = presence.affiliations().stream()
                        .anyMatch(entry ->
                                entry.user().equals(user) && entry.group().equals(group.id()));
                // Only a loss prompts a PUBLISH, or a server that never lists us would be asked without end.
                if (confirmedByNotify && !listed) {
                    publish();
                }
                confirmedByNotify = listed;
                if (listed) {
                    confirm();
                } else if (!listing.isRunning()) {
                    listing.start(LISTING_WAIT, () -> deny("does not list it as affiliated"));
                }
            });
        }

        /** The server accepts the PUBLISH, yet shows that the radio is not affiliated. */
        void deny(String evidence) {
            denied = true;
            environment
                    .monitor()
                    .raiseAlarm(
                            alarmSubject(),
                            "The server of " + group.id() + " accepts the affiliation of " + user + ", but " + evidence
                                    + ". So its calls may not reach the radios.",
                            MEMBERSHIP_REMEDY);
        }

        void confirm() {
            listing.stop();
            if (denied) {
                denied = false;
                environment.monitor().clearAlarm(alarmSubject());
            }
        }

        @Override
        public void onEnded(String reason) {
            subscription = null;
            if (confirmedByNotify) {
                confirmedByNotify = false;
                next.start(RETRY.dividedBy(10), this::publish);
            }
        }

        private void onResponse(Response response) {

            if (stopped) {
                return;
            }
            if (response.isSuccess()) {
                onAccepted();
            } else if (!response.isSilence()) {
                // A system that does not answer has one alarm of its own.
                String remedy = switch (response.status()) {
                    case 403, 404 -> MEMBERSHIP_REMEDY;
                    case 401, 407 -> PeerFailure.remedy(response.status(), null);
                    default -> "Check that system and its next-hop; the gateway keeps trying.";
                };
                environment
                        .monitor()
                        .raiseAlarm(
                                alarmSubject(),
                                "The server of " + group.id() + " answers " + response.status()
                                        + " to the affiliation of " + user + ", so its calls may not reach the radios.",
                                remedy);
            }
            affiliated = response.isSuccess();
            next.start(affiliated || response.status() == 403 ? spread(REFRESH) : spread(RETRY), this::publish);
            runWaiting();
        }

        /** A little sooner at random, so that thousands of groups do not all publish in one instant. */
        private Duration spread(Duration period) {
            return period.minusMillis(environment.random().nextLong(period.toMillis() / 4));
        }

        private void onAccepted() {
            if (!denied) {
                environment.monitor().clearAlarm(alarmSubject());
            }
            if (!affiliated) {
                environment.record(
                        GroupEvent.Kind.AFFILIATION, group.id(), user + " is affiliated at the group's server.");
            }
            if (watched && subscription == null) {
                subscription = server().map(to -> environment
                                .signalling()
                                .subscribe(
                                        to,
                                        EventPackage.PRESENCE,
                                        Content.of(info(), new Part.Expires(Part.Expires.FOREVER)),
                                        this))
                        .orElse(null);
            }
        }

        private void runWaiting() {
            callWait.stop();
            List<Runnable> tasks = List.copyOf(waiting);
            waiting.clear();
            tasks.forEach(Runnable::run);
        }

        private Content content(boolean affiliate) {
            List<Presence.Affiliation> entries = affiliate
                    ? List.of(new Presence.Affiliation(group.id(), user, Environment.clientId(user)))
                    : List.of();
            return Content.of(
                    info(),
                    new Presence(
                            group.id().uri(),
                            entries,
                            Long.toHexString(environment.random().nextLong()),
                            affiliate ? null : user.uri()),
                    new Part.Expires(affiliate ? Part.Expires.FOREVER : 0));
        }

        private McpttInfo info() {
            return McpttInfo.EMPTY.with(InfoField.REQUEST_URI, group.id().uri()).with(InfoField.CALLING_USER, user);
        }

        private String alarmSubject() {
            return "affiliation of " + user + " to " + group.id();
        }
    }
}
