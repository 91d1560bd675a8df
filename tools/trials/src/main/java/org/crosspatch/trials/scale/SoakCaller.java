package org.crosspatch.trials.scale;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttEndpoint;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;

/** One base station with a few groups and users of its own, who make one call at a time. A call that goes wrong throws. */
final class SoakCaller {
    static final Wav WORD = word();

    /** The kinds of call, and how many of each there are in twenty. */
    enum Kind {
        SILENT(4),
        MEMBER_TALKS(2),
        RADIO_TALKS(2),
        SERVER_CALLS(2),
        SERVER_TALKS(1),
        MERGE_AND_SPLIT(1),
        RADIO_IN_PARTNERS_GROUP(1),
        MEMBERS_EMERGENCY(1),
        RADIOS_EMERGENCY(1),
        CANCELLED(2),
        ALL_BUSY(1),
        NON_MEMBER(1),
        NO_SUCH_GROUP(1);

        final int share;

        Kind(int share) {
            this.share = share;
        }
    }

    private static final Duration RADIOS_PAUSE = Duration.ofSeconds(1);
    private static final TalkgroupId OWN = new TalkgroupId(1);
    private static final TalkgroupId URGENT = new TalkgroupId(2);
    private static final TalkgroupId PARTNERS = new TalkgroupId(3);

    private static final TalkgroupId PATROL = new TalkgroupId(4);

    /** Longer than the emergency time limit, which would otherwise end the last emergency under the next one's words. */
    private static final Duration BETWEEN_EMERGENCIES = Duration.ofMillis(3500);

    private final int number;
    private final FarEnd station;
    private final List<byte[]> radioWord;
    private final Client ana;
    private final Client eve;
    private final Client silent;
    private final HostedGroup incident;
    private final HostedGroup roads;
    private long hungUpNanos = System.nanoTime();
    private long emergencyNanos = hungUpNanos;

    SoakCaller(LargeSite site, int number) {
        this.number = number;
        McpttSystem mcptt = site.mcptt();
        station = site.addStation("site-" + number);
        radioWord = ChannelFarEnd.encode(
                station.codec(), WORD.resampled(station.codec().sampleRate()).samples());
        ana = mcptt.client(theirs("ana"));
        eve = mcptt.client(theirs("eve"));
        silent = mcptt.client(theirs("silent")).neverAnswers();
        Client busy = mcptt.client(theirs("busy")).refusesWith(486);
        incident = mcptt.group(theirs("incident"));
        roads = mcptt.group(theirs("roads"));
        site.addGroup("{id: '%s', %s, members: [%s]}".formatted(ours("fire"), on(OWN), member(ana)));
        site.addGroup("{id: '%s', %s, members: [%s], emergency-time-limit: 3s}"
                .formatted(ours("rescue"), on(URGENT), member(eve)));
        site.addGroup("{id: '%s', %s}".formatted(ours("patrol"), on(PATROL)));
        site.addGroup("{id: '%s', %s}".formatted(roads.id(), on(PARTNERS)));
        site.addGroup("{id: '%s', members: [%s, %s]}".formatted(ours("unanswered"), member(ana), member(silent)));
        site.addGroup("{id: '%s', members: [%s, %s]}".formatted(ours("engaged"), member(ana), member(busy)));
    }

    static void expect(Object wanted, Object got) {
        if (!wanted.equals(got)) {
            throw new IllegalStateException("Expected " + wanted + " but got " + got + ".");
        }
    }

    void call(Kind kind) {
        try {
            switch (kind) {
                case SILENT -> expect(200, ana.call(ours("fire")).status());
                case MEMBER_TALKS -> {
                    expect(200, ana.call(ours("fire")).status());
                    stationHears(ana.talk(WORD), false);
                }
                case RADIO_TALKS -> radioTalks(OWN, false, ana);
                case SERVER_CALLS -> expect(200, incident.invite(ours("patrol")).status());
                case SERVER_TALKS -> {
                    expect(200, incident.invite(ours("patrol")).status());
                    stationHears(incident.talk(McpttSystem.DISPATCHER.uri(), false, WORD), false);
                }
                case MERGE_AND_SPLIT -> mergeAndSplit();
                case RADIO_IN_PARTNERS_GROUP -> radioTalks(PARTNERS, false, roads);
                case MEMBERS_EMERGENCY -> {
                    pause(emergencyNanos, BETWEEN_EMERGENCIES);
                    expect(200, eve.callInEmergency(ours("rescue")).status());
                    stationHears(eve.talk(WORD), true);
                }
                case RADIOS_EMERGENCY -> radioTalks(URGENT, true, eve);
                case CANCELLED -> cancel();
                case ALL_BUSY -> expect(486, ana.call(ours("engaged")).status());
                case NON_MEMBER -> expect(403, eve.call(ours("fire")).status());
                case NO_SUCH_GROUP -> expect(404, ana.call(ours("nobody")).status());
            }
        } finally {
            Stream.of(incident, roads, ana, eve).forEach(McpttEndpoint::hangUp);
            hungUpNanos = System.nanoTime();
            if (kind == Kind.MEMBERS_EMERGENCY || kind == Kind.RADIOS_EMERGENCY) {
                emergencyNanos = hungUpNanos;
            }
        }
    }

    @Override
    public String toString() {
        return "site-" + number;
    }

    private void stationHears(SentOver talk, boolean emergency) {
        expect(SentOver.Outcome.FINISHED, talk.await());
        expect(emergency, station.awaitOver(Wait.LIMIT).emergency());
    }

    private void radioTalks(TalkgroupId talkgroup, boolean emergency, McpttEndpoint listener) {
        // A key-up that overtook the last call's BYE would talk into that call, and nobody would be invited.
        pause(hungUpNanos, RADIOS_PAUSE);
        int before = listener.heard().size();
        station.talk(talkgroup, new RadioId(number), emergency, radioWord).join();
        Wait.until(
                listener.id() + " has heard the radio", () -> listener.heard().size() > before);
        HeardOver over = listener.heard().get(before);
        expect(emergency, over.emergency());
    }

    private void mergeAndSplit() {
        expect(200, ana.call(ours("fire")).status());
        expect(200, incident.invite(ours("fire")).status());
        incident.hangUp();
    }

    private void cancel() {

        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(
                () -> ana.call(ours("unanswered")).status(), task -> new Thread(task).start());
        Wait.until(silent.id() + " is rung", silent::isRinging);
        ana.hangUp();
        status.join();
        Wait.until("the gateway stops ringing " + silent.id(), () -> !silent.isRinging());
    }

    private static void pause(long sinceNanos, Duration length) {
        Wait.until("the pause is over", () -> System.nanoTime() - sinceNanos >= length.toNanos());
    }

    private String ours(String name) {
        return "sip:" + name + "-" + number + "@lmr.example";
    }

    private String theirs(String name) {
        return "sip:" + name + "-" + number + "@" + McpttSystem.DOMAIN;
    }

    private String on(TalkgroupId talkgroup) {
        return "talkgroups: [{channel: site-%d, id: %s}]".formatted(number, talkgroup);
    }

    private static String member(Client user) {
        return "{id: '%s', affiliated: true, may: [initiate, join, emergency]}".formatted(user.id());
    }

    private static Wav word() {
        short[] samples = new short[4800];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (4000 * Math.sin(i / 16.0) + 2000 * Math.sin(i / 4.0));
        }
        return new Wav(16_000, samples);
    }
}
