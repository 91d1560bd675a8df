package org.crosspatch.simulator.mcptt;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.media.wav.Wav;

/**
 * A group of the simulated system with its controlling server: a temporary group that takes in one of the gateway's, or
 * a group that the radios affiliate to. What it hears is what its own users would.
 */
public final class HostedGroup extends McpttEndpoint {
    private static final int FROM_CONTROLLING = 2;

    private final ServerFloor floor;
    private final Set<McpttId> affiliated = ConcurrentHashMap.newKeySet();
    private volatile boolean answersLate;
    private Runnable lateAnswer = () -> {};

    HostedGroup(McpttSystem system, McpttId id, SpeechProfile voice) {
        super(system, id, voice, true);
        this.floor = new ServerFloor(system.loop(), ports, recorder);
    }

    /** Without this, it grants a free floor at once. */
    public HostedGroup grantsAfter(Duration delay) {
        floor.grantAfter(delay);
        return this;
    }

    public HostedGroup denies(boolean everyRequest) {
        floor.deny(everyRequest);
        return this;
    }

    /** It says only 100 Trying to an invitation, until {@link #answerNow}. */
    public HostedGroup answersLate() {
        answersLate = true;
        return this;
    }

    public void answerNow() {
        system.onLoop(() -> {
            answersLate = false;
            lateAnswer.run();
            lateAnswer = () -> {};
        });
    }

    public HostedGroup asksForAcks() {
        floor.askForAcks();
        return this;
    }

    /** Whether it sends the gateway's speech back down the same leg, as some servers do. */
    public HostedGroup echoes(boolean speech) {
        floor.echo(speech);
        return this;
    }

    /** Invites one of the gateway's groups, or a radio that is affiliated to this one. Returns the final response. */
    public Response invite(String groupOrRadio) {
        return invite(callInfo(new McpttId(groupOrRadio), McpttSystem.DISPATCHER, false)
                .with(InfoField.CALLING_GROUP, id));
    }

    /** One of its own users talks. If a talker behind the gateway has the floor, that is revoked first. */
    public SentOver talk(String user, boolean emergency, Wav speech) {
        return talk(user, emergency, voice.encode(speech));
    }

    /** As the other {@code talk}, with frames that are already in its codec. */
    public SentOver talk(String user, boolean emergency, List<byte[]> frames) {
        SentOver over = new SentOver(system.loop(), ports, voice, frames);
        McpttId talker = new McpttId(user);
        system.onLoop(() -> floor.talk(talker, emergency, over));
        return over;
    }

    /** Cuts short the delay of the request that is waiting. */
    public void grantNow() {
        system.onLoop(floor::grantNow);
    }

    public void revoke(RejectCause cause) {
        system.onLoop(() -> floor.revoke(cause));
    }

    /** How many frames it threw away because the gateway sent them without the floor. */
    public int framesWithoutFloor() {
        return floor.framesWithoutFloor();
    }

    /** Those whom the gateway has affiliated by PUBLISH. */
    public Set<McpttId> affiliated() {
        return Set.copyOf(affiliated);
    }

    /** A constituent group is let in as it is; a single user must be affiliated. */
    void onInvite(Request invite, IncomingDialog dialog) {
        McpttInfo info = invite.content().info();
        if (info.get(InfoField.CALLING_GROUP).isEmpty()
                && info.get(InfoField.CALLING_USER).filter(affiliated::contains).isEmpty()) {
            dialog.respond(Response.of(403, Warning.NOT_AFFILIATED));
            return;
        }
        ring(invite, dialog);
        if (answersLate) {
            dialog.respond(Response.of(100));
            lateAnswer = () -> accept(invite, dialog);
        } else {
            accept(invite, dialog);
        }
    }

    Response onPublish(Content content) {
        long seconds =
                content.find(Part.Expires.class).map(Part.Expires::seconds).orElse(-1L);
        if (seconds != 0 && seconds != Part.Expires.FOREVER) {
            return Response.of(423, new Part.MinExpires(Part.Expires.FOREVER));
        }
        content.info().get(InfoField.CALLING_USER).ifPresent(affiliated::remove);
        if (seconds != 0) {
            content.find(Presence.class).stream()
                    .flatMap(presence -> presence.affiliations().stream())
                    .forEach(affiliation -> affiliated.add(affiliation.user()));
        }
        return Response.of(200, new Part.Expires(seconds));
    }

    Content presence() {
        List<Presence.Affiliation> all = affiliated.stream()
                .map(user -> new Presence.Affiliation(new GroupId(id), user, ""))
                .toList();
        return Content.of(new Presence(id, all, null));
    }

    void forgetAffiliations() {
        affiliated.clear();
    }

    @Override
    void onConnected(Content content) {
        floor.open(content.info().get(InfoField.FLOOR_STATE).equals(Optional.of("floor-taken")));
    }

    @Override
    void onInfo(Content content) {
        content.find(FloorReport.class).ifPresent(floor::onReport);
    }

    @Override
    void onFloorMessage(FloorMessage message) {
        if (!isInCall()) {
            return;
        }
        if (message.type() == FloorMessage.Type.REQUEST) {
            floor.onRequest(message);
        } else if (message.type() == FloorMessage.Type.RELEASE) {
            floor.onRelease(message);
        }
    }

    @Override
    void onSpeech(SpeechPacket packet) {
        floor.onSpeech(packet);
    }

    @Override
    void onDisconnected() {
        floor.close();
    }

    @Override
    int ackSource() {
        return FROM_CONTROLLING;
    }
}
