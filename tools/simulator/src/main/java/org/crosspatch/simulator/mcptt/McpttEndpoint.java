package org.crosspatch.simulator.mcptt;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.simulator.Wait;
import org.jspecify.annotations.Nullable;

/**
 * One end of a call with the gateway, which keeps all that it is sent. Any thread but the system's own may use the
 * public methods. A wait that runs out throws {@link IllegalStateException}.
 */
public abstract sealed class McpttEndpoint permits Client, HostedGroup {
    private static final int ACCEPTED = 200;
    private static final int FORBIDDEN = 403;

    final McpttSystem system;
    final McpttId id;
    final SpeechProfile voice;
    final MediaSockets ports;
    final OverRecorder recorder;

    private final List<FloorMessage> floorMessages = new CopyOnWriteArrayList<>();
    private final List<Content> requests = new CopyOnWriteArrayList<>();
    private final AtomicInteger framesHeard = new AtomicInteger();
    private final AtomicInteger oversRead = new AtomicInteger();
    private final Part.OwnContact contact;
    private final Encryption encryption;
    private volatile @Nullable Dialog dialog;
    private CompletableFuture<Response> awaited = new CompletableFuture<>();
    private volatile boolean inCall;
    private volatile boolean refusesReinvites;
    private volatile Duration answerTime = Duration.ZERO;

    McpttEndpoint(McpttSystem system, McpttId id, SpeechProfile voice, boolean focus) {
        this.system = system;
        this.id = id;
        this.voice = voice;
        this.contact = new Part.OwnContact(UUID.randomUUID().toString(), focus);
        this.recorder = new OverRecorder(system.loop(), voice.format().codec());
        this.encryption = system.encryptionOf(id);
        this.ports = new MediaSockets(system.loop(), voice, encryption, this::receive, this::receive);
    }

    public McpttId id() {
        return id;
    }

    public boolean isInCall() {
        return inCall;
    }

    /** How long its latest INVITE waited for a final response. */
    public Duration answerTime() {
        return answerTime;
    }

    /** Whether an INVITE, its own or the gateway's, has neither been answered nor cancelled. */
    public boolean isRinging() {
        return dialog != null && !inCall;
    }

    public void awaitCall() {
        Wait.until(id + " is in a call", this::isInCall);
    }

    /** Every over that has ended, oldest first. */
    public List<HeardOver> heard() {
        return recorder.heard();
    }

    /** The oldest ended over that this method has not yet returned. */
    public HeardOver awaitOver() {
        int index = oversRead.getAndIncrement();
        Wait.until(id + " has heard a whole over", () -> heard().size() > index);
        return heard().get(index);
    }

    /** Whether speech has come in an over that has not ended. */
    public boolean isHearing() {
        return CompletableFuture.supplyAsync(recorder::isOpen, system.loop()).join();
    }

    /** Ends the over that it is hearing, as a real party's timer would if the message that ends it were lost. */
    public void endOver() {
        system.onLoop(recorder::end);
    }

    /** All speech frames that have reached it, in or out of an over. */
    public int framesHeard() {
        return framesHeard.get();
    }

    public void awaitFramesHeard(int count) {
        Wait.until(id + " has heard " + count + " frames", () -> framesHeard() >= count);
    }

    /** The floor messages of one type that the gateway has sent it, oldest first. */
    public List<FloorMessage> floorMessages(FloorMessage.Type type) {
        return floorMessages.stream().filter(message -> message.type() == type).toList();
    }

    /** The first floor message of a type, whenever it came or comes. */
    public FloorMessage awaitFloorMessage(FloorMessage.Type type) {
        return Wait.forValue(
                id + " is sent a Floor " + type,
                () -> floorMessages(type).stream().findFirst());
    }

    /** What the gateway's INVITEs, re-INVITEs and INFOs held, oldest first. */
    public List<Content> requests() {
        return List.copyOf(requests);
    }

    /** How many of the gateway's packets were not in the agreed format. */
    public int unreadablePackets() {
        return CompletableFuture.supplyAsync(ports::unreadable, system.loop()).join();
    }

    /** It encrypts its speech under this key from now on, in mid-sentence too, and still opens what comes under earlier ones. */
    public void useGroupKey(SharedKey key) {
        system.onLoop(() -> encryption.useGroupKey(key));
    }

    /** It protects floor control under this key alone from now on. */
    public void useSystemKey(SharedKey key) {
        system.onLoop(() -> encryption.useSystemKey(key));
    }

    /** The latest encrypted speech packets that it sent, as they were on the wire. */
    public List<byte[]> sealedSpeechSent() {
        return CompletableFuture.supplyAsync(encryption::sent, system.loop()).join();
    }

    /** The latest that it received. */
    public List<byte[]> sealedSpeechReceived() {
        return CompletableFuture.supplyAsync(encryption::received, system.loop())
                .join();
    }

    /** Declares or cancels an emergency in its call by re-INVITE, and returns the final response. */
    public Response declareEmergency(boolean declared) {
        CompletableFuture<Response> answer = new CompletableFuture<>();
        ResourcePriorities priorities = ResourcePriorities.DEFAULTS;
        Content content = Content.of(
                McpttInfo.EMPTY.with(InfoField.EMERGENCY, declared),
                contact,
                ports.describe(),
                new Part.ResourcePriority(declared ? priorities.emergency() : priorities.normal()));
        system.onLoop(() -> Objects.requireNonNull(dialog, "It is in no call.").reinvite(content, answer::complete));
        Wait.until("the gateway answers the re-INVITE of " + id, answer::isDone);
        return answer.join();
    }

    /** As a server does that will not let an emergency be cancelled. */
    public void refuseReinvites() {
        refusesReinvites = true;
    }

    /** Sends BYE, or CANCEL. Whoever waits for the cancelled INVITE's answer is given 487. */
    public void hangUp() {
        system.onLoop(() -> {
            release();
            awaited.complete(Response.of(487));
        });
    }

    /** Its speech and floor control ports stop sending and receiving, with no signalling to the gateway. */
    public void vanish() {
        system.onLoop(() -> ports.connect(false));
    }

    /** Its speech comes from another of this machine's addresses than its SDP says, as from behind NAT. */
    public void sendSpeechFrom(InetAddress host) {
        system.onLoop(() -> ports.sendSpeechFrom(host));
    }

    /** Its speech packets are cut off after their payload's first byte. */
    public void garbleSpeech() {
        system.onLoop(ports::garbleSpeech);
    }

    /** Those for speech and for floor control. */
    public List<Integer> mediaPorts() {
        return CompletableFuture.supplyAsync(ports::portNumbers, system.loop()).join();
    }

    public void sendToSpeechPort(byte[] datagram) {
        system.onLoop(() -> ports.sendToSpeechPort(ByteBuffer.wrap(datagram)));
    }

    public void sendToFloorPort(byte[] datagram) {
        system.onLoop(() -> ports.sendToFloorPort(ByteBuffer.wrap(datagram)));
    }

    /** The gateway has accepted our INVITE with this content, or we have accepted its INVITE. */
    abstract void onConnected(Content content);

    abstract void onInfo(Content content);

    abstract void onFloorMessage(FloorMessage message);

    abstract void onSpeech(SpeechPacket packet);

    abstract void onDisconnected();

    /** Sends an INVITE and waits for its final response. */
    final Response invite(McpttInfo info) {
        CompletableFuture<Response> answer = new CompletableFuture<>();
        system.onLoop(() -> {
            Content content = Content.of(info, contact, ports.describe());
            if (info.isTrue(InfoField.EMERGENCY)) {
                content = content.plus(new Part.ResourcePriority(ResourcePriorities.DEFAULTS.emergency()));
            }
            awaited = answer;
            long sentNanos = System.nanoTime();
            dialog = system.sip().invite(system.gateway(), content, new Events(response -> {
                answerTime = Duration.ofNanos(System.nanoTime() - sentNanos);
                answer.complete(response);
            }));
        });
        Wait.until("the gateway answers the INVITE of " + id, answer::isDone);
        return answer.join();
    }

    /** Notes an INVITE from the gateway, which is yet to be answered. */
    final void ring(Request invite, IncomingDialog incoming) {
        release();
        requests.add(invite.content());
        dialog = incoming;
        incoming.listen(new Events(response -> {}));
    }

    final void accept(Request invite, IncomingDialog incoming) {
        if (!incoming.equals(dialog)) {
            return;
        }
        if (ports.agree(invite.content())) {
            incoming.respond(Response.of(ACCEPTED, contact, ports.describe()));
            inCall = true;
            onConnected(invite.content());
        } else {
            incoming.respond(Response.of(488));
        }
    }

    /** Forgets the call, and tells the gateway nothing. */
    final void disconnect() {
        dialog = null;
        recorder.end();
        onDisconnected();
        inCall = false;
    }

    static McpttInfo callInfo(McpttId called, McpttId caller, boolean emergency) {
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.SESSION_TYPE, "prearranged")
                .with(InfoField.REQUEST_URI, called)
                .with(InfoField.CALLING_USER, caller);
        return emergency ? info.with(InfoField.EMERGENCY, true).with(InfoField.ALERT, false) : info;
    }

    static FloorIndicator indicator(boolean emergency) {
        return emergency ? FloorIndicator.EMERGENCY : FloorIndicator.NORMAL;
    }

    static boolean isEmergency(FloorMessage message) {
        return message.indicator().has(FloorIndicator.EMERGENCY);
    }

    /** The value of the Source field by which its Acks name it. */
    abstract int ackSource();

    private void release() {
        if (dialog != null) {
            dialog.release();
            disconnect();
        }
    }

    private void receive(SpeechPacket packet) {
        onSpeech(packet);
        framesHeard.addAndGet(packet.frames().size());
    }

    private void receive(FloorMessage message) {
        if (message.ackWanted()) {
            ports.send(FloorMessage.of(FloorMessage.Type.ACK)
                    .with(FloorField.SOURCE, ackSource())
                    .with(FloorField.ACKED_TYPE, message.type())
                    .with(
                            FloorField.TRACK_INFO,
                            message.get(FloorField.TRACK_INFO).orElse(null)));
        }
        onFloorMessage(message);
        floorMessages.add(message);
    }

    private final class Events implements Dialog.Listener {
        private final Consumer<Response> onFinal;

        Events(Consumer<Response> onFinal) {
            this.onFinal = onFinal;
        }

        @Override
        public void onResponse(Response response) {
            if (response.status() < ACCEPTED) {
                return;
            }
            if (response.isSuccess() && ports.agree(response.content())) {
                inCall = true;
                onConnected(response.content());
            } else {
                release();
            }
            onFinal.accept(response);
        }

        @Override
        public void onAck() {}

        @Override
        public void onReinvite(Content content, Consumer<Response> respond) {
            if (refusesReinvites) {
                respond.accept(Response.of(FORBIDDEN));
                return;
            }
            ports.agree(content);
            respond.accept(Response.of(ACCEPTED, contact, ports.describe()));
            requests.add(content);
        }

        @Override
        public void onAnswer(MediaDescription answer) {
            ports.agree(Content.of(answer));
        }

        @Override
        public void onInfo(Content content) {
            McpttEndpoint.this.onInfo(content);
            requests.add(content);
        }

        @Override
        public void onEnded(String reason) {
            disconnect();
        }
    }
}
