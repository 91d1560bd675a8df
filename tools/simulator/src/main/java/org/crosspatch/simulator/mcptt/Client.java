package org.crosspatch.simulator.mcptt;

import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.wav.Wav;
import org.jspecify.annotations.Nullable;

/** An MCPTT user who is a member of a group in the gateway, together with its participating function. */
public final class Client extends McpttEndpoint {
    private static final Duration REQUEST_REPEAT = Duration.ofMillis(500);
    private static final int FROM_PARTICIPANT = 0;

    private final Timer answering;
    private final Timer asking;
    private volatile BiConsumer<Request, IncomingDialog> whenInvited = this::accept;
    private volatile Consumer<SpeechPacket> speechTaker = recorder::add;
    private volatile int priority;
    private volatile boolean emergency;
    private @Nullable SentOver talk;

    Client(McpttSystem system, McpttId id, SpeechProfile voice) {
        super(system, id, voice, false);
        this.answering = new Timer(system.loop());
        this.asking = new Timer(system.loop());
    }

    /** Without this, it answers an invitation at once. */
    public Client answersAfter(Duration delay) {
        whenInvited = (invite, dialog) -> answering.start(delay, () -> accept(invite, dialog));
        return this;
    }

    public Client refusesWith(int status) {
        whenInvited = (invite, dialog) -> dialog.respond(Response.of(status));
        return this;
    }

    public Client neverAnswers() {
        whenInvited = (invite, dialog) -> dialog.respond(Response.of(180));
        return this;
    }

    /** The floor priority that it asks for. */
    public Client withPriority(int floorPriority) {
        priority = floorPriority;
        return this;
    }

    /** Hands over the speech that it is sent, on the system's thread, and keeps none of it. */
    public void divertSpeech(Consumer<SpeechPacket> taker) {
        speechTaker = taker;
    }

    /** Calls a group, and returns the final response. */
    public Response call(String group) {
        return invite(callInfo(new McpttId(group), id, false));
    }

    public Response callInEmergency(String group) {
        emergency = true;
        return invite(callInfo(new McpttId(group), id, true));
    }

    /** Asks for the floor, talks once it is granted, and releases it. It gives up on a Deny and stops on a Revoke. */
    public SentOver talk(Wav speech) {
        return talk(voice.encode(speech));
    }

    /** As the other {@code talk}, with frames that are already in its codec. */
    public SentOver talk(List<byte[]> frames) {
        SentOver over = new SentOver(system.loop(), ports, voice, frames);
        system.onLoop(() -> {
            talk = over;
            over.asked();
            ask();
        });
        return over;
    }

    /** Sends speech without asking, and heeds no Revoke. */
    public SentOver talkWithoutFloor(Wav speech) {
        SentOver over = new SentOver(system.loop(), ports, voice, voice.encode(speech));
        system.onLoop(() -> over.start(ports.ssrc(), () -> {}));
        return over;
    }

    void onInvite(Request invite, IncomingDialog dialog) {
        ring(invite, dialog);
        whenInvited.accept(invite, dialog);
    }

    @Override
    void onFloorMessage(FloorMessage message) {
        switch (message.type()) {
            case GRANTED -> onGranted(message);
            case DENY -> stopTalking(SentOver.Outcome.DENIED);
            case REVOKE -> {
                if (talk != null) {
                    stopTalking(SentOver.Outcome.REVOKED);
                    releaseFloor();
                }
            }
            case TAKEN -> recorder.begin(message.get(FloorField.GRANTED_PARTY).orElse(null), isEmergency(message));
            case IDLE -> {
                if (!message.indicator().has(FloorIndicator.DUAL_FLOOR)) {
                    recorder.end();
                }
            }
            case REQUEST, RELEASE, QUEUE_POSITION_REQUEST, QUEUE_POSITION_INFO, ACK -> {}
        }
    }

    @Override
    void onSpeech(SpeechPacket packet) {
        speechTaker.accept(packet);
    }

    @Override
    void onConnected(Content content) {}

    @Override
    void onInfo(Content content) {}

    @Override
    void onDisconnected() {
        answering.stop();
        stopTalking(SentOver.Outcome.CALL_ENDED);
    }

    @Override
    int ackSource() {
        return FROM_PARTICIPANT;
    }

    private void ask() {
        ports.send(FloorMessage.of(FloorMessage.Type.REQUEST)
                .with(FloorField.PRIORITY, priority)
                .with(FloorField.INDICATOR, indicator(emergency)));
        asking.start(REQUEST_REPEAT, this::ask);
    }

    private void onGranted(FloorMessage granted) {
        asking.stop();
        if (talk != null && !talk.hasStarted()) {
            talk.start(granted.get(FloorField.TALKER_SSRC).orElse(ports.ssrc()), () -> {
                talk = null;
                releaseFloor();
            });
        }
    }

    private void releaseFloor() {
        ports.send(FloorMessage.of(FloorMessage.Type.RELEASE).with(FloorField.INDICATOR, indicator(emergency)));
    }

    private void stopTalking(SentOver.Outcome why) {
        asking.stop();
        if (talk != null) {
            talk.stop(why);
            talk = null;
        }
    }
}
