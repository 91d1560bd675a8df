package org.crosspatch.gateway.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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

    private BadNetwork() {}

    static void inRole(Report report, Role role) throws IOException {
        run(report, role.toString(), Site::new, role, List.of(Equipment.values()));
    }

    static void overTls(Report report) throws IOException {
        run(
                report,
                "SIP over TLS",
                () -> new Site(new Authority()),
                Role.PARTICIPATING,
                List.of(Equipment.DFSI_STATION));
    }

    private static void run(Report report, String what, Supplier<Site> site, Role role, List<Equipment> kinds)
            throws IOException {
        long seed = Long.getLong("crosspatch.seed", 1);
        try (RoughRelay relay =
                new RoughRelay(Boolean.getBoolean("crosspatch.fair") ? Weather.FAIR : Weather.FOUL, seed)) {
            Process tunnel = new ProcessBuilder("socat", TUNNEL, "UDP:" + Loopback.spell(relay.address()))
                    .inheritIO()
                    .start();
            try {
                converse(report, what, site.get(), role, kinds);
            } finally {
                tunnel.destroy();
            }
            report.check("network, " + what + ": the relay was in the way", () -> {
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
            Path clip = Shared.data("speech/f1.wav");
            report.checkEach("network, " + what, conversations, conversation -> conversation.hold(clip, site.folder()));
            // Only now, as scoring would hold up the calls.
            conversations.forEach(conversation ->
                    report.check("STOI, " + what + ": " + conversation, () -> conversation.score(clip, site.folder())));
            report.check("network, " + what + ": no alarm stands", () -> Alarms.awaitNone(site));
        }
    }
}
