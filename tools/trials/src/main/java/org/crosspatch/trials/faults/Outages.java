package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.trials.Checks;
import org.crosspatch.trials.faults.ImpairedRelay.Impairment;
import org.crosspatch.trials.faults.PortOwners.Side;

/**
 * Bursts of loss and one-way outages on one side of the gateway, during an over on every kind of link. Each over's
 * record is then compared with what its listener received. The links take the gateway's three roles in turn.
 */
final class Outages {
    private static final Duration BURST = Duration.ofMillis(800);

    /** Their overs end when packets stop, so a sender that is cut off looks like one that has finished. */
    private static final Set<LinkKind> WITHOUT_END_MARK = Set.of(LinkKind.RTP, LinkKind.SIP_CONSOLE);

    private enum Fault {
        NO_FAULT(2),
        BURST_IN_MID_OVER(4),
        BURST_AT_THE_END(3),
        /** From mid-over until after its end, which is long enough for heartbeats to be missed. */
        OUTAGE_TO_GATEWAY(8),
        OUTAGE_FROM_GATEWAY(8);

        final int overSeconds;

        Fault(int overSeconds) {
            this.overSeconds = overSeconds;
        }

        boolean isOutage() {
            return this == OUTAGE_TO_GATEWAY || this == OUTAGE_FROM_GATEWAY;
        }

        boolean drops(boolean toGateway) {
            return this != (toGateway ? OUTAGE_FROM_GATEWAY : OUTAGE_TO_GATEWAY);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private final Checks checks;
    private final Site site;
    private final ImpairedRelay relay;
    private final Side side;
    private final PortOwners ports;
    private final List<Patch> patches = new ArrayList<>();

    private Outages(Checks checks, Site site, ImpairedRelay relay, Side side) {
        this.checks = checks;
        this.site = site;
        this.relay = relay;
        this.side = side;
        this.ports = new PortOwners(site);
    }

    static void run(Checks checks, Side side, Side talker) throws IOException {
        try (ImpairedRelay relay = new ImpairedRelay(Impairment.NONE, 0)) {
            Process tunnel = ImpairedNetwork.openTunnel(relay);
            try (Site site = new Site()) {
                Outages outages = new Outages(checks, site, relay, side);
                outages.start();
                for (Fault fault : Fault.values()) {
                    outages.talkThrough(fault, talker);
                }
                outages.talkThrough(Fault.NO_FAULT, talker);
                checks.check(outages.name(talker) + ": no alarm stands", () -> AlarmWaits.awaitNone(site));
            } finally {
                tunnel.destroy();
            }
        }
    }

    private void start() {
        List<String> groups = new ArrayList<>();
        List<GatewayRole> roles = List.of(GatewayRole.values());
        for (LinkKind kind : LinkKind.values()) {
            GatewayRole role = roles.get(groups.size() % roles.size());
            Patch patch = new Patch(kind, role);
            ChannelSettings channel = LinkKind.untuned(patch.radios.far());
            site.channel(kind.toString(), patch.radios.far(), channel);
            ports.add((ChannelFarEnd) patch.radios.far(), patch.users.party());
            groups.add(role.group(kind.toString(), kind));
            patches.add(patch);
        }
        site.start("groups: " + groups);
        site.api().alarms();
    }

    private void talkThrough(Fault fault, Side talker) {
        Wav sound = CallSide.sound(fault.overSeconds);
        List<Over> overs =
                patches.stream().map(patch -> new Over(patch, fault, talker)).toList();
        String what = name(talker) + ", " + fault;
        // The speech is encoded first, so that all begin together.
        List<byte[]> amrWb = SpeechProfile.AMR_WB.encode(sound);
        overs.stream().map(over -> over.prepare(sound, amrWb)).toList().forEach(Runnable::run);
        Duration length = sound.duration();
        switch (fault) {
            case NO_FAULT -> Wait.pass(length);
            case BURST_IN_MID_OVER -> interrupt(fault, length.dividedBy(2), BURST, overs);
            case BURST_AT_THE_END -> interrupt(fault, length.minusMillis(500), BURST, overs);
            case OUTAGE_TO_GATEWAY, OUTAGE_FROM_GATEWAY ->
                interrupt(fault, Duration.ofMillis(1500), length.minusMillis(1500), overs);
        }
        // What TCP still holds comes with its next retransmission, whose interval has been doubling.
        Wait.pass(Duration.ofSeconds(fault.isOutage() ? 8 : 3));
        checks.checkEach(what, overs, Over::compare);
    }

    private void interrupt(Fault fault, Duration after, Duration length, List<Over> overs) {
        Wait.pass(after);
        long lostBefore = relay.lost();
        relay.drop(packet -> {
            PortOwners.Flow flow = ports.flowOf(packet);
            return !flow.internal() && flow.side() == side && fault.drops(flow.toGateway());
        });
        Wait.pass(length);
        overs.forEach(Over::noteLink);
        if (fault.isOutage()) {
            Wait.pass(Duration.ofSeconds(1));
        }
        relay.drop(packet -> false);
        assertThat(relay.lost()).as("packets dropped by the " + fault).isGreaterThan(lostBefore);
    }

    private String name(Side talker) {
        return "%s links, %s talks".formatted(side, talker).toLowerCase(Locale.ROOT);
    }

    /** One link and the MCPTT party in its group. */
    private final class Patch {
        final LinkKind kind;
        final GatewayRole role;
        final RadioSide radios;
        final McpttSide users;

        Patch(LinkKind kind, GatewayRole role) {
            this.kind = kind;
            this.role = role;
            this.radios = kind.start();
            this.users = role.party(site.mcptt(), kind.toString());
        }
    }

    private final class Over {
        private final Patch patch;
        private final Fault fault;
        private final Side talker;
        private final String group;
        private final int heardBefore;
        private final int recordedBefore;
        private boolean linkSeenDown;
        private CompletableFuture<Void> radioTalk = new CompletableFuture<>();

        Over(Patch patch, Fault fault, Side talker) {
            this.patch = patch;
            this.fault = fault;
            this.talker = talker;
            this.group = "sip:" + patch.kind + "@";
            this.heardBefore = listener().heard().size();
            this.recordedBefore = site.api().overs(group).size();
        }

        /** Gives what starts it. */
        @SuppressWarnings("FutureReturnValueIgnored") // The listener judges it.
        Runnable prepare(Wav sound, List<byte[]> amrWb) {
            if (talker == Side.MCPTT) {
                patch.users.enterCall();
                return () -> patch.users.talk(amrWb, false);
            }
            List<byte[]> frames = ChannelFarEnd.encode(patch.radios.far().codec(), sound.samples());
            return () -> radioTalk = patch.radios.far().talk(patch.radios.talkgroup(), RadioSide.RADIO, false, frames);
        }

        void noteLink() {
            linkSeenDown = side == Side.RADIO && !site.gateway().isLinked(patch.kind.toString());
        }

        String compare() {
            Wait.until("the link is back", () -> site.gateway().isLinked(patch.kind.toString()));
            patch.radios.far().awaitLink(Wait.LIMIT);
            patch.radios.awaitQuiet();
            if (side == Side.MCPTT) {
                patch.users.party().endOver();
            }
            patch.users.awaitQuiet();
            List<JsonNode> recorded = site.api().awaitOvers(group, recordedBefore + 1);
            OverComparison comparison = new OverComparison(
                    fault.overSeconds * 1000,
                    heard().mapToInt(OverComparison::soundMillis).sum(),
                    recorded.subList(recordedBefore, recorded.size()));
            String figures = comparison.judge(whyUnknowable());
            assertThat(fault != Fault.NO_FAULT || comparison.isWhole())
                    .withFailMessage("It is not whole: %s", figures)
                    .isTrue();
            return figures;
        }

        private String whyUnknowable() {
            if (fault == Fault.NO_FAULT) {
                return "";
            }
            if (talker != side) {
                return linkSeenDown ? "" : "nothing acknowledges this speech, and the link was not yet missed";
            }
            if (fault == Fault.OUTAGE_FROM_GATEWAY && radioTalk.isCompletedExceptionally()) {
                return "the far end ended the over itself";
            }
            boolean takesTheEnd = fault == Fault.BURST_AT_THE_END || fault == Fault.OUTAGE_TO_GATEWAY;
            return side == Side.RADIO && takesTheEnd && WITHOUT_END_MARK.contains(patch.kind)
                    ? "nothing marks the end of an over on this link"
                    : "";
        }

        private CallSide listener() {
            return talker == Side.RADIO ? patch.users : patch.radios;
        }

        private Stream<Wav> heard() {
            return talker == Side.RADIO
                    ? patch.users.party().heard().stream().skip(heardBefore).map(over -> over.speech())
                    : patch.radios.far().heard().stream().skip(heardBefore).map(over -> new Wav(8000, over.samples()));
        }

        @Override
        public String toString() {
            return patch.kind + (side == Side.MCPTT ? ", " + patch.role : "");
        }
    }
}
