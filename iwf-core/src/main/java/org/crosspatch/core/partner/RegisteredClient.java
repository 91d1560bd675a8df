package org.crosspatch.core.partner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The gateway as one MCPTT client of a system: registered, with its service settings published (TS 24.379 7.2), and
 * affiliated to all its groups there in one publication (9.2.1.2). Each renewal of the registration publishes both again,
 * since nothing says when a server has restarted and forgotten them.
 */
public final class RegisteredClient {
    private static final Duration RETRY = Duration.ofSeconds(10);
    /** How long a radio's call waits for the affiliation before it is tried anyway. */
    private static final Duration CALL_WAIT = Duration.ofMillis(500);
    /** How long a server may take to list a group whose affiliation it has accepted. */
    private static final Duration LISTING_WAIT = Duration.ofSeconds(5);

    private static final int MAX_GROUPS_NAMED = 5;
    private static final String MEMBERSHIP_REMEDY =
            "Have that system's administrator make it a member of each group, and allow it that many affiliations.";

    private final RegisteredClients.Ports ports;
    private final String systemName;
    private final McpttId user;
    private final String clientId;
    private final Publisher settings;
    private final Publisher affiliations;
    private final Registration registration;
    private final Timer retry;
    private final Timer callWait;
    private final Timer listing;
    private final List<Runnable> waitingCalls = new ArrayList<>();
    private PartnerSystem system;
    private List<GroupId> groups;
    private @Nullable Subscription subscription;
    /** As the server last notified them; absent if it has not. */
    private @Nullable List<GroupId> listed;

    private long publications;
    private boolean registered;
    private boolean renewing = true;
    private boolean stopped;

    RegisteredClient(RegisteredClients.Ports ports, PartnerSystem system, List<GroupId> groups) {
        this.ports = ports;
        this.system = system;
        this.systemName = system.name();
        this.groups = groups;
        this.user = system.registeredAs().orElseThrow();
        this.clientId = ports.clientIds().apply(user);
        this.settings = new Publisher(ports.signalling());
        this.affiliations = new Publisher(ports.signalling());
        this.retry = new Timer(ports.loop());
        this.callWait = new Timer(ports.loop());
        this.listing = new Timer(ports.loop());
        this.registration = ports.signalling().register(system.domain(), user, this::onRegisterResponse);
    }

    /** Registers and publishes again now, because the server may have forgotten. */
    public void renew() {
        if (!renewing) {
            renewing = true;
            registration.renew();
        }
    }

    /** Runs a task once a renewal that is under way has ended, or has taken too long. */
    public void whenSettled(Runnable task) {
        if (!renewing) {
            task.run();
            return;
        }
        waitingCalls.add(task);
        if (!callWait.isRunning()) {
            callWait.start(CALL_WAIT, this::runWaitingCalls);
        }
    }

    boolean isFor(PartnerSystem changed) {
        return changed.name().equals(systemName) && changed.registeredAs().equals(Optional.of(user));
    }

    void adopt(PartnerSystem changed, List<GroupId> wanted) {
        if (!changed.equals(system) || !wanted.equals(groups)) {
            system = changed;
            groups = wanted;
            renewing = true;
            registration.renew();
        }
    }

    /** Unregistering ends the affiliations too. */
    void leave() {
        stop();
        registration.cancel();
    }

    /** Leaves everything at the server, where a restarted or standby gateway finds it. */
    void stop() {
        stopped = true;
        retry.stop();
        listing.stop();
        if (subscription != null) {
            subscription.cancel();
        }
        List.of("registration", "settings", "affiliation").forEach(this::clear);
        runWaitingCalls();
    }

    private void onRegisterResponse(Response response) {
        if (stopped) {
            return;
        }
        registered = response.isSuccess();
        if (registered) {
            clear("registration");
            publishSettings();
            return;
        }
        retry.stop();
        onSettled();
        if (ports.supervisor().isUnreachable(systemName)) {
            clear("registration");
            return;
        }
        ports.monitor()
                .raiseAlarm(
                        subject("registration"),
                        Severity.CRITICAL,
                        "The gateway cannot register " + user + " at system " + systemName + ": " + describe(response)
                                + ". That system will not call the radios.",
                        switch (response.status()) {
                            case 401, 407 -> PeerFailure.remedy(response.status(), null);
                            case 403, 404 ->
                                "Check the system's affiliate-as and login against what its administrator gave you.";
                            case 405, 501 -> "It is no registrar. Check its next-hop, or switch login.register off.";
                            default -> "Press Test on the system's page. The gateway keeps trying.";
                        });
    }

    private void publishSettings() {
        retry.stop();
        settings.publish(
                server(),
                Content.of(info(), new Part.AutomaticAnswer(clientId), new Part.Expires(Part.Expires.FOREVER)),
                response -> {
                    if (!stopped) {
                        judge(
                                "settings",
                                "service settings",
                                response,
                                "Check the system's participating-psi. The server must take the gateway without an access token.");
                        publishAffiliations();
                    }
                });
    }

    private void publishAffiliations() {
        Presence presence = new Presence(
                user,
                groups.stream()
                        .map(group -> new Presence.Affiliation(group, user, clientId))
                        .toList(),
                Long.toString(++publications),
                groups.isEmpty() ? clientId : null);
        affiliations.publish(
                server(),
                Content.of(info(), presence, new Part.Expires(groups.isEmpty() ? 0 : Part.Expires.FOREVER)),
                response -> {
                    if (!stopped) {
                        if (response.isSuccess()) {
                            watch();
                        } else {
                            listing.stop();
                            judge("affiliation", "affiliation", response, MEMBERSHIP_REMEDY);
                        }
                        onSettled();
                    }
                });
    }

    private void judge(String topic, String what, Response response, String remedy) {
        if (response.isSuccess()) {
            clear(topic);
            return;
        }
        if (response.status() == 408 || response.status() / 100 == 5) {
            retry.start(RETRY, this::publishSettings);
        }
        if (!ports.supervisor().isUnreachable(systemName)) {
            ports.monitor()
                    .raiseAlarm(
                            subject(topic),
                            "System " + systemName + " does not take the " + what + " of " + user + ": "
                                    + describe(response) + ". Its calls may not reach the radios.",
                            remedy);
        }
    }

    /** A server accepts the publication as a whole, and only its NOTIFY says which groups it has granted. */
    private void watch() {
        reviewListing();
        if (subscription == null && !groups.isEmpty()) {
            subscription = ports.signalling()
                    .subscribe(
                            server(),
                            EventPackage.PRESENCE,
                            Content.of(info(), new Part.Expires(Part.Expires.FOREVER)),
                            new Subscription.Listener() {
                                @Override
                                public void onNotify(Content content) {
                                    content.find(Presence.class).ifPresent(RegisteredClient.this::onListing);
                                }

                                @Override
                                public void onEnded(String reason) {
                                    subscription = null;
                                    listed = null;
                                }
                            });
        }
    }

    private void onListing(Presence presence) {
        boolean wasComplete = listed != null && missing().isEmpty();
        listed = presence.affiliations().stream()
                .map(Presence.Affiliation::group)
                .toList();
        // Only a loss prompts a PUBLISH, or a server that never lists a group would be asked without end.
        if (wasComplete && !missing().isEmpty() && registered && !affiliations.isPending()) {
            publishAffiliations();
        }
        reviewListing();
    }

    private void reviewListing() {
        if (missing().isEmpty()) {
            listing.stop();
            clear("affiliation");
        } else if (!listing.isRunning()) {
            listing.start(LISTING_WAIT, this::reportMissing);
        }
    }

    private void reportMissing() {
        List<GroupId> missing = missing();
        if (!missing.isEmpty()) {
            String names = missing.stream()
                    .limit(MAX_GROUPS_NAMED)
                    .map(GroupId::toString)
                    .collect(Collectors.joining(", "));
            ports.monitor()
                    .raiseAlarm(
                            subject("affiliation"),
                            "System " + systemName + " does not list " + user + " as affiliated to " + names
                                    + (missing.size() > MAX_GROUPS_NAMED ? " and others" : "")
                                    + ". Calls there may not reach the radios.",
                            MEMBERSHIP_REMEDY);
        }
    }

    private List<GroupId> missing() {
        List<GroupId> granted = listed;
        return granted == null
                ? List.of()
                : groups.stream().filter(group -> !granted.contains(group)).toList();
    }

    private void onSettled() {
        renewing = false;
        runWaitingCalls();
    }

    private void runWaitingCalls() {
        callWait.stop();
        List<Runnable> tasks = List.copyOf(waitingCalls);
        waitingCalls.clear();
        tasks.forEach(Runnable::run);
    }

    private static String describe(Response response) {
        return response.content()
                .find(Part.NoAnswer.class)
                .map(Part.NoAnswer::why)
                .orElseGet(() -> "it answers " + response.status()
                        + response.content()
                                .find(Warning.class)
                                .map(warning -> " (warning " + warning.code() + ", " + warning.text() + ")")
                                .orElse(""));
    }

    private SipDestination server() {
        return new Partners(List.of(system)).toUser(user).orElseThrow().destination();
    }

    private McpttInfo info() {
        return McpttInfo.EMPTY.with(InfoField.REQUEST_URI, user).with(InfoField.CLIENT_ID, clientId);
    }

    private void clear(String topic) {
        ports.monitor().clearAlarm(subject(topic));
    }

    private String subject(String topic) {
        return topic + " at " + systemName;
    }
}
