package org.crosspatch.p25.issi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.voice.RefusedTransmission;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;

/** The gateway as one RFSS: it knows its peers, and takes each request to the talkgroup that it is about. */
final class IssiChannel implements RadioChannel {
    private static final int MAX_NOTICES = 100;

    private final IssiContext context;
    private final Map<Rfss, PeerRfss> peers = new LinkedHashMap<>();
    private final Map<TalkgroupId, IssiGroup> groups = new LinkedHashMap<>();
    private final Map<String, IssiGroup> groupsById = new HashMap<>();
    private final Set<String> notices = new HashSet<>();

    IssiChannel(Settings settings, ChannelHost host, SipPort.Opener opener) throws IOException {
        InetSocketAddress listen = settings.get(IssiSettings.LISTEN);
        Map<Rfss, InetSocketAddress> addresses = IssiSettings.peers(settings);
        SipPort sip = opener.open(listen, host, request -> replyPort(request, addresses), this::received);
        this.context = new IssiContext(
                settings, host, sip, new IssiMessages(settings.get(IssiSettings.RFSS), listen.getPort()));
        addresses.forEach((name, address) -> peers.put(name, new PeerRfss(context, name, address, this::peerChanged)));
        Function<TalkgroupId, Rfss> homes = IssiSettings.homes(settings);
        for (TalkgroupId talkgroup : host.talkgroups()) {
            PeerRfss home = peers.get(homes.apply(talkgroup));
            IssiGroup group = new IssiGroup(context, talkgroup, home, List.copyOf(peers.values()));
            groups.put(talkgroup, group);
            groupsById.put(group.id(), group);
        }
        peers.values().forEach(PeerRfss::start);
    }

    @Override
    public Codec codec() {
        return Codec.IMBE;
    }

    @Override
    public boolean sharesOneTransmitter() {
        return false;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        IssiGroup group = groups.get(talkgroup);
        return group == null
                ? RefusedTransmission.because("No group uses talkgroup " + talkgroup + " on this channel.", listener)
                : group.transmit(talker, listener);
    }

    @Override
    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        Optional.ofNullable(groups.get(talkgroup)).ifPresent(group -> group.callChanged(active, emergency));
    }

    @Override
    public void close() {
        peers.values().forEach(PeerRfss::stop);
        groups.values().forEach(IssiGroup::close);
        context.sip().close();
    }

    private static OptionalInt replyPort(SipMessage request, Map<Rfss, InetSocketAddress> addresses) {
        return IssiMessages.sender(request).map(addresses::get).stream()
                .mapToInt(InetSocketAddress::getPort)
                .findFirst();
    }

    private void peerChanged(PeerRfss peer) {
        String remedy = "Check its address, the network, and that it has the gateway set up as a peer.";
        if (peer.isReachable()) {
            context.count("connections");
            context.host().linkUp();
        } else if (peers.values().stream().anyMatch(PeerRfss::isReachable)) {
            context.host().notice("RFSS " + peer + " does not answer. " + remedy);
        } else {
            context.host().linkDown("RFSS " + peer + " does not answer.", remedy);
        }
        groups.values().forEach(group -> group.peerChanged(peer));
    }

    private void received(SipPort.Incoming incoming) {
        SipMessage request = incoming.request();
        PeerRfss peer = IssiMessages.sender(request)
                .map(peers::get)
                .filter(known ->
                        known.address().getAddress().equals(incoming.source().getAddress()))
                .orElse(null);
        if (peer != null) {
            peer.heard();
        }
        if (request.method().equals("OPTIONS")) {
            incoming.respond(context.messages().answer(incoming, 200));
        } else if (peer == null) {
            String name = IssiMessages.sender(request).map(Rfss::toString).orElse("no RFSS name");
            refuse(
                    incoming,
                    IssiRefusal.NOT_AUTHORISED,
                    "A request from " + incoming.source().getAddress().getHostAddress() + " (" + name
                            + ") was refused. Add it to peers if it belongs here.");
        } else if (Set.of("INVITE", "REGISTER", "BYE").contains(request.method())) {
            aboutGroup(incoming, peer);
        } else {
            incoming.respond(context.messages().answer(incoming, 405));
        }
    }

    private void aboutGroup(SipPort.Incoming incoming, PeerRfss peer) {
        SipMessage request = incoming.request();
        String id = request.value("To")
                .flatMap(to -> SipUri.parse(to.uri()))
                .filter(uri -> uri.parameter("user")
                        .filter(IssiMessages.GROUP_USER::equalsIgnoreCase)
                        .isPresent())
                .map(uri -> uri.user().toLowerCase(Locale.ROOT))
                .orElse("");
        IssiGroup group = groupsById.get(id);
        if (id.isEmpty()) {
            refuse(
                    incoming,
                    IssiRefusal.UNSUPPORTED,
                    peer.name() + " asked for a unit service. Only group calls are carried.");
        } else if (group == null) {
            refuse(
                    incoming,
                    IssiRefusal.UNKNOWN_GROUP,
                    peer.name() + " asked for group " + id.substring(0, Math.min(id.length(), 12))
                            + " (WACN, system and talkgroup, in hexadecimal), which the gateway does not have."
                            + " If it should, check the talkgroup's number and its home.");
        } else if (request.method().equals("BYE")) {
            incoming.respond(context.messages().answer(incoming, group.hangUp(peer, request.callId()) ? 200 : 481));
        } else if (!group.isWith(peer) || (request.tag("To").isEmpty() && isFromHome(request) == group.isHome())) {
            refuse(
                    incoming,
                    IssiRefusal.UNSUPPORTED,
                    peer.name() + " and the gateway disagree on which RFSS is home to talkgroup " + group.talkgroup()
                            + ". Check the home key.");
        } else if (request.method().equals("REGISTER")) {
            group.register(incoming, peer);
        } else {
            group.invited(incoming, peer);
        }
    }

    /** A home addresses its first INVITE to the serving RFSS by name. */
    private static boolean isFromHome(SipMessage request) {
        return request.method().equals("INVITE")
                && SipUri.parse(request.requestUri())
                        .flatMap(uri -> Rfss.parse(uri.host()))
                        .isPresent();
    }

    private void refuse(SipPort.Incoming incoming, IssiRefusal refusal, String notice) {
        context.count("requests_refused");
        incoming.respond(context.messages().refuse(incoming, refusal));
        if (notices.size() < MAX_NOTICES && notices.add(notice)) {
            context.host().notice(notice);
        }
    }
}
