package org.crosspatch.core;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.GroupDocumentEvents;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.MediaPlane;
import org.crosspatch.core.media.RadioEvents;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.procedure.Procedures;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.state.StateStore;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** The core's one entrance. Call it on the control loop only. */
public final class Interworking implements Signalling.Listener, RadioEvents, GroupDocumentEvents {
    private static final Refusal STOPPING =
            new Refusal(503, null, "RFC 3261 21.5.4", "The gateway is shutting down. Call again once it is back.");

    private final Environment environment;
    private final Directory directory;
    private final Procedures procedures;
    private boolean stopped;

    public Interworking(
            CoreConfig config,
            Loop loop,
            Signalling signalling,
            MediaPlane media,
            Monitor monitor,
            StateStore store,
            RandomGenerator random) {
        this.environment = new Environment(config, loop, signalling, media, monitor, random);
        this.directory = new Directory(environment, store);
        this.procedures = new Procedures(environment, directory);
    }

    /** Sets up the groups, restores what was saved, and affiliates the radios to partners' groups. Call it first. */
    public void start() {
        environment.supervisor().whenOneReturns(() -> {
            environment.clients().renewAll();
            directory.all().forEach(GroupSession::onSystemReturned);
        });
        environment.supervisor().watch(environment.config().systems());
        environment.clients().apply(environment.config());
        directory.applyConfiguration();
        directory.restore();
    }

    /** Puts a changed configuration in force. Calls go on, unless their group is gone. */
    public void reconfigure(CoreConfig config) {
        if (!stopped) {
            environment.reconfigure(config);
            environment.supervisor().watch(config.systems());
            environment.clients().apply(config);
            directory.applyConfiguration();
        }
    }

    /** Every group as it is now, in the configuration's order. */
    public List<GroupStatus> status() {
        return directory.all().stream().map(GroupSession::status).toList();
    }

    /** Every partner system as it is now, in the configuration's order. */
    public List<SystemStatus> systems() {
        return environment.supervisor().status();
    }

    /** Reports how hard the machine works. Until the first report, only {@code max-calls} limits the calls. */
    public void onLoad(Load load) {
        directory.calls().onLoad(load);
    }

    /** How much of the machine is spoken for: new ordinary calls are refused from 1. */
    public double capacityUsed() {
        return directory.calls().capacityUsed();
    }

    /** The technician ends a group's emergency or imminent peril. False if there is no such group. */
    public boolean cancelEmergency(GroupId group) {
        return inGroup(group, session -> session.emergencies().cancel(GroupSession.BY_TECHNICIAN, null));
    }

    /** The technician ends one user's emergency alert. False if there is no such group. */
    public boolean cancelAlert(GroupId group, McpttId user) {
        return inGroup(group, session -> session.alerts().cancel(user));
    }

    /** Releases every call and stops all speech, for good. */
    public void shutdown() {
        stopped = true;
        environment.supervisor().watch(List.of());
        environment.clients().stop();
        directory.all().forEach(GroupSession::shutDown);
    }

    @Override
    public void onInvite(Request invite, IncomingDialog dialog) {
        unlessStopped(invite, dialog::respond, () -> procedures.onInvite(invite, dialog));
    }

    @Override
    public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
        unlessStopped(request, respond, () -> procedures.onRequest(method, request, respond));
    }

    @Override
    public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
        unlessStopped(request, subscriber::refuse, () -> procedures.onSubscribe(event, request, subscriber));
    }

    @Override
    public void onLinkChanged(String channel, boolean up) {
        directory.onLinkChanged(channel, up);
    }

    @Override
    public void onKeyUp(Talkgroup talkgroup, Talker talker, Burst burst, FloorFeedback feedback) {
        if (stopped
                || !directory.withTalkgroup(
                        talkgroup, (session, patch) -> session.onKeyUp(patch, talker, burst, feedback))) {
            burst.drop(outcome -> {});
        }
    }

    @Override
    public void onAlert(Talkgroup talkgroup, @Nullable RadioId radio, boolean raised) {
        if (!stopped) {
            directory.withTalkgroup(
                    talkgroup, (session, patch) -> session.alerts().fromRadio(talkgroup, radio, raised));
        }
    }

    @Override
    public void onPosition(String channel, RadioId radio, Position position) {
        McpttId user = environment.config().identities().mcpttId(new Talkgroup(channel, TalkgroupId.NONE), radio);
        environment.positions().put(user, position);
        directory.onChannel(channel).forEach(session -> session.onPosition(user));
    }

    @Override
    public void onDocument(GroupId group, GroupDocument document) {
        directory.update(group, found -> found.onDocument(document));
    }

    @Override
    public void onNoDocument(GroupId group, int status) {
        directory.update(group, found -> found.onNoDocument(status));
    }

    private boolean inGroup(GroupId group, Consumer<GroupSession> action) {
        Optional<GroupSession> session = directory.find(group.uri());
        session.ifPresent(action);
        return session.isPresent();
    }

    private void unlessStopped(Request request, Consumer<Response> respond, Runnable procedure) {
        environment.partners().asserting(request).ifPresent(environment.supervisor()::onRequest);
        if (stopped) {
            environment.refuse(null, STOPPING, respond);
        } else {
            procedure.run();
        }
    }
}
