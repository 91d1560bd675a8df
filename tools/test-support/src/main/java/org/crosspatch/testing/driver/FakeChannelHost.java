package org.crosspatch.testing.driver;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.testing.VirtualLoop;
import org.jspecify.annotations.Nullable;

/** A host that only records what the driver does. Time moves with {@link #advance}; packets come through its sockets. */
public final class FakeChannelHost implements ChannelHost {
    private static final int FIRST_CHOSEN_PORT = 40_000;

    /** An emergency alarm that the driver reported. */
    public record Alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {}

    /** A key-up that the driver did not pass on. */
    public record NotCarried(
            Destination destination, @Nullable RadioId radio, String problem, String remedy) {}

    /** Where the driver said that a radio is. */
    public record Located(RadioId radio, Position position) {}

    private final VirtualLoop loop;
    private final List<NotCarried> notCarried = new ArrayList<>();
    private final List<Located> positions = new ArrayList<>();
    private final Map<TalkgroupId, String> talkgroupProblems = new HashMap<>();
    private final List<TalkgroupId> talkgroups;
    private final List<FakeSocket> sockets = new ArrayList<>();
    private final List<RecordedReception> receptions = new ArrayList<>();
    private final List<Alert> alerts = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> linkProblems = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private boolean linkUp;

    public FakeChannelHost(int... talkgroups) {
        this(new VirtualLoop(), talkgroups);
    }

    /** For two hosts that share a clock. */
    public FakeChannelHost(VirtualLoop loop, int... talkgroups) {
        this.loop = loop;
        this.talkgroups = IntStream.of(talkgroups).mapToObj(TalkgroupId::new).toList();
    }

    public void advance(Duration time) {
        loop.advance(time);
    }

    public void advanceMillis(long millis) {
        loop.advance(Duration.ofMillis(millis));
    }

    /** Every socket that the driver has opened, in order, closed ones too. */
    public List<FakeSocket> sockets() {
        return sockets;
    }

    public List<RecordedReception> receptions() {
        return receptions;
    }

    public List<Alert> alerts() {
        return alerts;
    }

    public List<NotCarried> notCarried() {
        return notCarried;
    }

    public List<Located> positions() {
        return positions;
    }

    /** The problem and remedy of each talkgroup that is down now. */
    public Map<TalkgroupId, String> talkgroupProblems() {
        return talkgroupProblems;
    }

    public List<String> notices() {
        return notices;
    }

    /** The problem and remedy of each {@link #linkDown}. */
    public List<String> linkProblems() {
        return linkProblems;
    }

    public boolean isLinkUp() {
        return linkUp;
    }

    public int count(String counter) {
        return counts.getOrDefault(counter, 0);
    }

    @Override
    public String name() {
        return "test";
    }

    @Override
    public List<TalkgroupId> talkgroups() {
        return talkgroups;
    }

    @Override
    public VirtualLoop loop() {
        return loop;
    }

    @Override
    public FakeSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) {
        int port = local.getPort() == 0 ? FIRST_CHOSEN_PORT + 2 * sockets.size() : local.getPort();
        FakeSocket socket = new FakeSocket(loop, new InetSocketAddress(local.getAddress(), port), receiver);
        sockets.add(socket);
        return socket;
    }

    @Override
    public FakeSocket openMediaPort(UdpSocket.Receiver receiver) {
        return openUdp(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), receiver);
    }

    @Override
    public void linkUp() {
        linkUp = true;
    }

    @Override
    public void linkDown(String problem, String remedy) {
        linkUp = false;
        talkgroupProblems.clear();
        linkProblems.add(problem + " " + remedy);
    }

    @Override
    public Reception receive(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        RecordedReception reception = new RecordedReception(talkgroup, codec, talker, feedback);
        receptions.add(reception);
        return reception;
    }

    @Override
    public void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {
        alerts.add(new Alert(talkgroup, radio, raised));
    }

    @Override
    public void position(RadioId radio, Position position) {
        positions.add(new Located(radio, position));
    }

    @Override
    public void notCarried(Destination destination, @Nullable RadioId radio, String problem, String remedy) {
        notCarried.add(new NotCarried(destination, radio, problem, remedy));
    }

    @Override
    public void talkgroupDown(TalkgroupId talkgroup, String problem, String remedy) {
        talkgroupProblems.put(talkgroup, problem + " " + remedy);
    }

    @Override
    public void talkgroupUp(TalkgroupId talkgroup) {
        talkgroupProblems.remove(talkgroup);
    }

    @Override
    public void notice(String sentence) {
        notices.add(sentence);
    }

    @Override
    public Counter counter(String name) {
        return () -> counts.merge(name, 1, Integer::sum);
    }
}
