package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Shared;
import org.crosspatch.trials.Checks;
import org.crosspatch.trials.faults.ImpairedRelay.Impairment;

/** A conversation on every kind of link in every role, while each IP packet crosses a {@link ImpairedRelay}. */
final class ImpairedNetwork {
    /** The script routes all that is sent to the simulator's address into this device. */
    private static final String TUNNEL = "TUN,tun-name=impaired,iff-no-pi";

    private ImpairedNetwork() {}

    static void inRole(Checks checks, GatewayRole role) throws IOException {
        run(checks, role.toString(), Site::new, role, List.of(LinkKind.values()));
    }

    static void overTls(Checks checks) throws IOException {
        run(
                checks,
                "SIP over TLS",
                () -> new Site(new CertificateAuthority()),
                GatewayRole.PARTICIPATING,
                List.of(LinkKind.DFSI_STATION));
    }

    static Process openTunnel(ImpairedRelay relay) throws IOException {
        return new ProcessBuilder("socat", TUNNEL, "UDP:" + Loopback.spell(relay.address()))
                .inheritIO()
                .start();
    }

    private static void run(Checks checks, String what, Supplier<Site> site, GatewayRole role, List<LinkKind> kinds)
            throws IOException {
        long seed = Long.getLong("crosspatch.seed", 1);
        try (ImpairedRelay relay = new ImpairedRelay(
                Boolean.getBoolean("crosspatch.impair") ? Impairment.SEVERE : Impairment.NONE, seed)) {
            Process tunnel = openTunnel(relay);
            try {
                converse(checks, what, site.get(), role, kinds);
            } finally {
                tunnel.destroy();
            }
            checks.check("network, " + what + ": the packets crossed the relay", () -> {
                assertThat(relay.packets()).isPositive();
                return "seed " + seed + ": " + relay.lost() + " of " + relay.packets() + " packets lost";
            });
        }
    }

    private static void converse(Checks checks, String what, Site site, GatewayRole role, List<LinkKind> kinds)
            throws IOException {
        try (site) {
            List<Conversation> conversations = new ArrayList<>();
            for (LinkKind kind : kinds) {
                RadioSide radios = kind.start();
                site.channel(kind.toString(), radios.far(), LinkKind.untuned(radios.far()));
                conversations.add(new Conversation(kind, radios, role.party(site.mcptt(), kind.toString())));
            }
            site.jitterBuffer(MediaConfig.DEFAULT_JITTER_TIME)
                    .start("groups: "
                            + kinds.stream()
                                    .map(kind -> role.group(kind.toString(), kind))
                                    .toList());
            Path clip = Shared.data("speech/f1.wav");
            checks.checkEach("network, " + what, conversations, conversation -> conversation.hold(clip, site.folder()));
            // Only now, as scoring would hold up the calls.
            conversations.forEach(conversation ->
                    checks.check("STOI, " + what + ": " + conversation, () -> conversation.score(clip, site.folder())));
            checks.check("network, " + what + ": no alarm stands", () -> AlarmWaits.awaitNone(site));
        }
    }
}
