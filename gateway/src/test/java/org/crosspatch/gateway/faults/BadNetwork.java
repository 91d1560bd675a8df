package org.crosspatch.gateway.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.simulator.mcptt.Authority;
import org.crosspatch.simulator.network.RoughRelay;
import org.crosspatch.simulator.network.RoughRelay.Weather;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Shared;

/** A conversation on every kind of link in every role, while each IP packet crosses a {@link RoughRelay}. */
final class BadNetwork {
    /** The script routes all that is sent to the simulator's address into this device. */
    private static final String TUNNEL = "TUN,tun-name=rough,iff-no-pi";

    private static final List<String> CLIPS = List.of("f1", "m1", "f2", "m2");

    private BadNetwork() {}

    static void run(Report report) throws IOException {
        long seed = Long.getLong("crosspatch.seed", 1);
        try (RoughRelay relay =
                new RoughRelay(Boolean.getBoolean("crosspatch.fair") ? Weather.FAIR : Weather.FOUL, seed)) {
            Process tunnel = new ProcessBuilder("socat", TUNNEL, "UDP:" + Loopback.spell(relay.address()))
                    .inheritIO()
                    .start();
            try {
                for (Role role : Role.values()) {
                    converse(report, role.toString(), new Site(), role, List.of(Equipment.values()));
                }
                converse(
                        report,
                        "SIP over TLS",
                        new Site(new Authority()),
                        Role.PARTICIPATING,
                        List.of(Equipment.DFSI_STATION));
            } finally {
                tunnel.destroy();
            }
            report.check("network: the relay was in the way", () -> {
                assertThat(relay.packets()).isPositive();
                return "seed " + seed + ": " + relay.lost() + " of " + relay.packets() + " packets lost";
            });
        }
    }

    private static void converse(Report report, String what, Site site, Role role, List<Equipment> kinds)
            throws IOException {
        try (site) {
            List<Conversation> conversations = new ArrayList<>();
            for (Equipment kind : kinds) {
                RadioEnd radios = kind.start();
                site.channel(kind.toString(), radios.far(), Equipment.untuned(radios.far()));
                conversations.add(new Conversation(kind, radios, role.party(site.mcptt(), kind.toString())));
            }
            site.jitterBuffer(MediaConfig.DEFAULT_JITTER_TIME)
                    .start("groups: "
                            + kinds.stream()
                                    .map(kind -> role.group(kind.toString(), kind))
                                    .toList());
            Path clip = Shared.data("speech/" + CLIPS.get(role.ordinal()) + ".wav");
            report.checkEach("network, " + what, conversations, conversation -> conversation.hold(clip, site.folder()));
            report.check("network, " + what + ": no alarm stands", () -> Alarms.awaitNone(site));
        }
    }
}
