package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.gms.GroupServer;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.trials.Checks;

/** TCP peers stop reading in the middle of an over, but stay connected and go on sending. */
final class StalledTcpPeers {
    private static final int OVER_SECONDS = 25;
    private static final GroupId FETCHED = GroupId.of(GatewayRole.ours("fetched"));

    private record Link(String name, LinkKind kind, RadioSide radios, McpttSide users) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final Site site;
    private final List<StallingProxy> proxies = new ArrayList<>();

    private StalledTcpPeers(Site site) {
        this.site = site;
    }

    static void run(Checks checks) throws IOException {
        checks.checkEach("tcp", List.of("radio links", "SIP", "group server"), part -> {
            try (Site site = part.equals("SIP") ? new Site(new CertificateAuthority()) : new Site()) {
                StalledTcpPeers peers = new StalledTcpPeers(site);
                switch (part) {
                    case "radio links" -> peers.radioLinks(checks);
                    case "SIP" -> peers.sip(checks);
                    default -> peers.groupServer(checks);
                }
                peers.proxies.forEach(StallingProxy::close);
                return "";
            }
        });
    }

    private void radioLinks(Checks checks) throws IOException, InterruptedException {
        UnaffectedGroup unaffected = UnaffectedGroup.at(site);
        List<Link> links = List.of(
                link(LinkKind.BREW_CORE, "core"),
                link(LinkKind.BREW_STATION, "listen"),
                link(LinkKind.STUN, "stun.listen"),
                link(LinkKind.PEI, "serial.tcp"));
        site.start("groups: [" + UnaffectedGroup.GROUP
                + links.stream()
                        .map(link -> ", " + GatewayRole.CONTROLLING.group(link.toString(), link.kind()))
                        .collect(Collectors.joining())
                + "]");
        for (Link link : links) {
            link.users().talk(OVER_SECONDS);
            Wait.until(link + " is keyed", link.radios()::isKeyed);
        }
        stall(true);
        long start = System.nanoTime();
        checks.check("radio links not read: other calls go on", unaffected::converse);
        TimeUnit.NANOSECONDS.sleep(start + TimeUnit.SECONDS.toNanos(OVER_SECONDS + 5) - System.nanoTime());
        checks.checkEach("not read for 30 s", links, link -> {
            assertThat(site.gateway().monitor().alarms().keySet())
                    .anyMatch(subject -> subject.endsWith("channel " + link));
            return "alarm";
        });
        stall(false);
        checks.checkEach("read again", links, link -> {
            Wait.until("the link is back", () -> site.gateway().isLinked(link.toString()));
            link.radios().far().awaitLink(Wait.LIMIT);
            link.radios().awaitQuiet();
            CallSide.pause();
            link.users().converseWith(link.radios());
            return "unkeyed, overs pass each way";
        });
        checks.check("radio links read again: no alarm stands", () -> AlarmWaits.awaitNone(site));
    }

    private void sip(Checks checks) throws IOException, InterruptedException {
        String hop = site.mcptt().settings().stream()
                .filter(key -> key.startsWith("next-hop"))
                .findFirst()
                .orElseThrow();
        site.systemKey(behindProxy(hop, true));
        UnaffectedGroup unaffected = UnaffectedGroup.at(site);
        List<Link> links = new ArrayList<>();
        List<String> groups = new ArrayList<>(List.of(UnaffectedGroup.GROUP));
        for (GatewayRole role : GatewayRole.values()) {
            RadioSide radios = LinkKind.DFSI_STATION.start();
            links.add(new Link(
                    role.toString(), LinkKind.DFSI_STATION, radios, role.party(site.mcptt(), role.toString())));
            site.channel(role.toString(), radios.far());
            groups.add(role.group(role.toString(), LinkKind.DFSI_STATION));
        }
        site.start("groups: " + groups);
        checks.check("SIP before it stalls: a call is made", () -> {
            links.get(0).radios().converseWith(links.get(0).users());
            return "";
        });
        stall(true);
        for (int round = 0; round < 3; round++) {
            links.forEach(link -> link.radios().talk(1));
            checks.check("SIP not read: other calls go on", unaffected::converse);
            Thread.sleep(8000);
        }
        stall(false);
        Thread.sleep(3000);
        checks.checkEach("SIP read again", links, link -> {
            link.radios().converseWith(link.users());
            return "overs pass each way";
        });
        checks.check("SIP read again: no alarm stands", () -> AlarmWaits.awaitNone(site));
    }

    private void groupServer(Checks checks) throws IOException {
        try (GroupServer server = GroupServer.start("token")) {
            server.put(
                    FETCHED,
                    new GroupDocument(List.of(), GroupDocument.Rules.DEFAULTS, false, false, true, null, List.of()));
            InetSocketAddress front = Loopback.freeAddress();
            InetSocketAddress back =
                    new InetSocketAddress(Loopback.HOST, server.root().getPort());
            proxies.add(new StallingProxy(front, back, true));
            site.systemKey("group-server: {url: 'http://%s%s', token: token, refresh: 10s}"
                    .formatted(Loopback.spell(front), server.root().getPath()));
            UnaffectedGroup radios = UnaffectedGroup.at(site);
            site.start("groups: ["
                    + UnaffectedGroup.GROUP.replace("unaffected@lmr.example'", "fetched@lmr.example', document: server")
                    + "]");
            Wait.until("the document is fetched", () -> server.requests() > 0);
            Callable<String> outage = () -> AlarmWaits.await(site, "group") + radios.converse() + ", calls go on";
            stall(true);
            checks.check("group server frozen", outage);
            stall(false);
            checks.check("group server resumed: no alarm stands", () -> AlarmWaits.awaitNone(site));
            proxies.get(0).close();
            checks.check("group server killed", outage);
            proxies.add(new StallingProxy(front, back, true));
            checks.check("group server started again: no alarm stands", () -> AlarmWaits.awaitNone(site));
        }
    }

    private Link link(LinkKind kind, String addressKey) throws IOException {
        RadioSide radios = kind.start();
        ChannelSettings channel = LinkKind.untuned(radios.far());
        String address = behindProxy(
                Objects.requireNonNull(channel.settings().singles().get(addressKey)), !addressKey.endsWith("listen"));
        site.channel(kind.toString(), radios.far(), channel.with(addressKey, address));
        return new Link(kind.toString(), kind, radios, GatewayRole.CONTROLLING.party(site.mcptt(), kind.toString()));
    }

    /** Gives the gateway's setting with another port in it, and has a proxy join the two ports. */
    private String behindProxy(String setting, boolean gatewayDials) throws IOException {
        Matcher port = Pattern.compile(":(\\d+)").matcher(setting);
        assertThat(port.find()).isTrue();
        InetSocketAddress peers = new InetSocketAddress(Loopback.HOST, Integer.parseInt(port.group(1)));
        InetSocketAddress gateways = Loopback.freeAddress();
        proxies.add(
                gatewayDials ? new StallingProxy(gateways, peers, true) : new StallingProxy(peers, gateways, false));
        return port.replaceFirst(":" + gateways.getPort());
    }

    private void stall(boolean state) {
        proxies.forEach(proxy -> proxy.stall(state));
    }
}
