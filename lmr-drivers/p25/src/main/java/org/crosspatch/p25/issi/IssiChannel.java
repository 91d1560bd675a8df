package org.crosspatch.p25.issi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.word.Units;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;

/** The gateway as one RFSS: it knows its peers, and takes each request to the talkgroup that it is about. */
final class IssiChannel implements RadioChannel {
    private static final int MAX_NOTICES = 100;

    /** The WACN and system, then a talkgroup or a unit. */
    private static final Pattern FULL_ID = Pattern.compile("\\p{XDigit}{8}(\\p{XDigit}{4}|\\p{XDigit}{6})");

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
                ? Transmission.refused(listener, "No group uses talkgroup " + talkgroup + " on this channel.")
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
            groups.values().forEach(IssiGroup::linkDown);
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
            if (request.method().equals("MESSAGE")) {
                context.count("requests_refused");
                context.host()
                        .notice(
                                peer.name()
                                        + " sent a message that was refused. It may have been an EMERGENCY alarm, which does not cross ISSI. Set the radios to make an emergency call as well.");
            }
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
            refuseUnit(incoming, peer);
        } else if (group == null) {
            refuseGroup(
                    incoming,
                    IssiRefusal.UNKNOWN_GROUP,
                    peer.name() + " asked for group " + id.substring(0, Math.min(id.length(), 12))
                            + " (WACN, system and talkgroup, in hexadecimal), which the gateway does not have.",
                    "If it should, check the talkgroup's number and its home.");
        } else if (request.method().equals("BYE")) {
            incoming.respond(context.messages().answer(incoming, group.hangUp(peer, request.callId()) ? 200 : 481));
        } else if (!group.isWith(peer) || (request.tag("To").isEmpty() && isFromHome(request) == group.isHome())) {
            refuseGroup(
                    incoming,
                    IssiRefusal.UNSUPPORTED,
                    peer.name() + " and the gateway disagree on which RFSS is home to talkgroup " + group.talkgroup()
                            + ".",
                    "Check the home key.");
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

    private void refuseUnit(SipPort.Incoming incoming, PeerRfss peer) {
        SipMessage request = incoming.request();
        if (request.method().equals("INVITE")) {
            respond(incoming, IssiRefusal.UNSUPPORTED);
            Units.reportCall(context.host(), numberIn(request, "To"), numberIn(request, "From"));
        } else {
            refuse(
                    incoming,
                    IssiRefusal.UNSUPPORTED,
                    peer.name() + " asked for a unit service. Only group calls are carried.");
        }
    }

    /** Each refused call is listed. Any other request is repeated for ever, so it is told once. */
    private void refuseGroup(SipPort.Incoming incoming, IssiRefusal refusal, String problem, String remedy) {
        if (incoming.request().method().equals("INVITE")) {
            respond(incoming, refusal);
            context.host().notCarried(new TalkgroupId(numberIn(incoming.request(), "To")), null, problem, remedy);
        } else {
            refuse(incoming, refusal, problem + " " + remedy);
        }
    }

    /** The talkgroup or unit that a header names, or 0. */
    private static int numberIn(SipMessage request, String header) {
        return request.value(header)
                .flatMap(value -> SipUri.parse(value.uri()))
                .map(uri -> FULL_ID.matcher(uri.user()))
                .filter(Matcher::matches)
                .map(id -> HexFormat.fromHexDigits(id.group(1)))
                .orElse(0);
    }

    private void respond(SipPort.Incoming incoming, IssiRefusal refusal) {
        context.count("requests_refused");
        incoming.respond(context.messages().refuse(incoming, refusal));
    }

    private void refuse(SipPort.Incoming incoming, IssiRefusal refusal, String notice) {
        respond(incoming, refusal);
        if (notices.size() < MAX_NOTICES && notices.add(notice)) {
            context.host().notice(notice);
        }
    }
}
