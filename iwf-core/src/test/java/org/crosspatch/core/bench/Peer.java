package org.crosspatch.core.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;

/** The far end of one dialog and its media, worked by a test. */
public final class Peer {
    public final List<Response> responses = new ArrayList<>();
    public final List<Content> reinvites = new ArrayList<>();
    public final List<Content> acceptedReinvites = new ArrayList<>();
    public final List<Content> infos = new ArrayList<>();
    public final List<FloorMessage> floorMessages = new ArrayList<>();
    public final int ssrc;
    /** The gateway's INVITE and where it went, if the gateway called. */
    public Content invite;

    public SipDestination destination;
    public boolean released;
    private boolean accepted;
    public boolean hungUp;
    public boolean queueing = true;
    public Integer priority = 255;
    public int reinviteAnswer = 200;
    public MediaDescription reinviteMedia;
    public Duration reinviteDelay = Duration.ZERO;
    public Consumer<FloorMessage> onFloor = message -> {};
    public FakeMedia.Ports ports;
    final IncomingDialog dialog = new GatewaysEnd();
    Dialog.Listener listener;
    private final Bench bench;
    private boolean answered;

    Peer(Bench bench, int number) {
        this.bench = bench;
        this.ssrc = 0x1000 + number;
    }

    public MediaDescription media(boolean implicitRequest) {
        return media(SpeechFormat.amrWb(97), implicitRequest);
    }

    public MediaDescription media(SpeechFormat format, boolean implicitRequest) {
        return new MediaDescription(
                new MediaDescription.Speech(
                        new InetSocketAddress(Bench.TRUSTED, ssrc), List.of(format), 20, true, true),
                new MediaDescription.FloorControl(
                        new InetSocketAddress(Bench.TRUSTED, ssrc + 1000),
                        queueing,
                        priority,
                        false,
                        implicitRequest,
                        null,
                        null));
    }

    public List<Integer> statuses() {
        return responses.stream().map(Response::status).toList();
    }

    public Response answer() {
        return responses.get(responses.size() - 1);
    }

    /** The last response as {@code 403/120}, with each warning; {@code none} if there is none. */
    public String outcome() {
        return responses.isEmpty() ? "none" : Bench.outcome(answer());
    }

    public String session() {
        return (invite != null ? invite : answer().content())
                .find(Part.OwnContact.class)
                .orElseThrow()
                .session();
    }

    public boolean isRinging() {
        return invite != null && !answered && !released;
    }

    public boolean isCalling() {
        return invite == null && listener != null && statuses().stream().allMatch(status -> status < 200);
    }

    public boolean isUp() {
        return !released && !hungUp && (invite != null ? answered : statuses().contains(200));
    }

    public Peer progress(Part... parts) {
        return respond(Response.of(183, parts));
    }

    public boolean wasAccepted() {
        return accepted;
    }

    public Peer accept(Part... parts) {
        accepted = true;
        return respond(new Response(200, Content.of(parts).plus(media(false))));
    }

    public Peer refuse(int status, Part... parts) {
        return respond(Response.of(status, parts));
    }

    public Peer ack() {
        return tell(() -> listener.onAck());
    }

    /** The stack finds that the peer no longer has the dialog. */
    public Peer vanish() {
        tell(() -> listener.onLost("the peer has stopped answering"));
        hungUp = true;
        return this;
    }

    public Peer hangUp() {
        tell(() -> listener.onEnded("BYE"));
        hungUp = true;
        return this;
    }

    public Peer info(Part... parts) {
        return tell(() -> listener.onInfo(Content.of(parts)));
    }

    public Response reinvite(Part... parts) {
        Content content = Content.of(parts);
        List<Response> answers = new ArrayList<>();
        tell(() -> listener.onReinvite(
                content.find(MediaDescription.class).isPresent() ? content : content.plus(media(false)), answers::add));
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    public Response reinviteWithoutOffer() {
        List<Response> answers = new ArrayList<>();
        tell(() -> listener.onReinvite(Content.EMPTY, answers::add));
        return answers.get(0);
    }

    public Peer send(FloorMessage.Type type) {
        return send(FloorMessage.of(type));
    }

    public Peer send(FloorMessage message) {
        post(message);
        bench.loop.settle();
        return this;
    }

    /** Sends in a task of its own, for use from {@link #onFloor}. */
    public void post(FloorMessage message) {
        bench.loop.execute(() -> {
            if (ports != null && !ports.closed) {
                ports.listener.onFloorMessage(message.withSsrc(ssrc));
            }
        });
    }

    public Peer request(int priority) {
        return send(FloorMessage.of(FloorMessage.Type.REQUEST).with(FloorField.PRIORITY, priority));
    }

    /** As a server, answers the last Floor Request along its Track Info. */
    public Peer answerRequest(FloorMessage answer) {
        return send(answer.with(
                FloorField.TRACK_INFO,
                last(FloorMessage.Type.REQUEST).get(FloorField.TRACK_INFO).orElse(null)));
    }

    public Peer grant() {
        return answerRequest(FloorMessage.of(FloorMessage.Type.GRANTED));
    }

    /** As a server, grants every request and answers every release with Floor Idle. */
    public Peer grantingAll() {
        onFloor = message -> {
            if (message.type() == FloorMessage.Type.REQUEST) {
                post(FloorMessage.of(FloorMessage.Type.GRANTED)
                        .with(
                                FloorField.TRACK_INFO,
                                message.get(FloorField.TRACK_INFO).orElse(null)));
            } else if (message.type() == FloorMessage.Type.RELEASE) {
                post(FloorMessage.of(FloorMessage.Type.IDLE));
            }
        };
        return this;
    }

    public Peer announce(McpttId talker) {
        return send(FloorMessage.of(FloorMessage.Type.TAKEN)
                .with(FloorField.GRANTED_PARTY, talker)
                .with(FloorField.TALKER_SSRC, ssrc));
    }

    public List<FloorMessage> all(FloorMessage.Type type) {
        return floorMessages.stream().filter(message -> message.type() == type).toList();
    }

    public FloorMessage last(FloorMessage.Type type) {
        assertThat(all(type)).as("%s among %s", type, floorMessages).isNotEmpty();
        return all(type).get(all(type).size() - 1);
    }

    public FloorMessage.Type lastType() {
        return floorMessages.get(floorMessages.size() - 1).type();
    }

    public int cause(FloorMessage.Type type) {
        return last(type).get(FloorField.REJECT_CAUSE).orElseThrow().code();
    }

    /** Starts sending speech for a time, and returns its first burst. */
    public FakeBurst talk(int millis) {
        return talk(millis, ssrc);
    }

    public FakeBurst talk(int millis, int source) {
        FakeBurst first = open(source);
        sendFrames(first, millis / 20);
        return first;
    }

    private FakeBurst open(int source) {
        FakeBurst burst = bench.media.newBurst(source);
        ports.listener.onBurst(burst);
        return burst;
    }

    private void sendFrames(FakeBurst burst, int count) {
        if (ports.closed) {
            burst.end();
        } else if (count > 0) {
            FakeBurst current = burst.isOpen() ? burst : open(burst.ssrc());
            current.addFrame();
            bench.loop.schedule(FakeMedia.FRAME, () -> sendFrames(current, count - 1));
        }
    }

    void attach(FakeMedia.Ports leg) {
        ports = leg;
        leg.peer = message -> {
            floorMessages.add(message);
            onFloor.accept(message);
        };
    }

    private Peer respond(Response response) {
        answered |= response.status() >= 200;
        tell(() -> listener.onResponse(response));
        hungUp |= response.status() >= 300;
        return this;
    }

    private Peer tell(Runnable event) {
        if (!released && !hungUp && listener != null) {
            event.run();
        }
        bench.loop.settle();
        return this;
    }

    private final class GatewaysEnd implements IncomingDialog {
        @Override
        public void listen(Dialog.Listener newListener) {
            listener = newListener;
            bench.media.legs.stream()
                    .filter(leg ->
                            leg.agreement != null && leg.agreement.speech().getPort() == ssrc)
                    .forEach(Peer.this::attach);
        }

        @Override
        public void respond(Response response) {
            assertThat(statuses()).as("responses before %s", response).allMatch(status -> status < 200);
            responses.add(response);
        }

        @Override
        public void reinvite(Content content, Consumer<Response> onFinal) {
            reinvites.add(content);
            Runnable answer = () -> {
                if (reinviteAnswer == 200) {
                    acceptedReinvites.add(content);
                }
                onFinal.accept(new Response(reinviteAnswer, Content.EMPTY.plus(reinviteMedia)));
            };
            if (reinviteDelay.isZero()) {
                bench.loop.execute(answer);
            } else {
                bench.loop.schedule(reinviteDelay, answer);
            }
        }

        @Override
        public void info(Content content) {
            infos.add(content);
        }

        @Override
        public void release() {
            if (invite == null && !hungUp && statuses().stream().allMatch(status -> status < 200)) {
                responses.add(Response.of(480));
            }
            released = !hungUp;
        }
    }
}
