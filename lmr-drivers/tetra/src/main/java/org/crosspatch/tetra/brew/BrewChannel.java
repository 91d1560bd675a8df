package org.crosspatch.tetra.brew;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;

/** Brew's rules for one channel, in either role, apart from the connections that carry them. */
public final class BrewChannel implements RadioChannel {
    /** Base stations try again every 15 s or so, and need that long to find a gateway that has just started. */
    private static final Duration FIRST_LOGIN_LIMIT = Duration.ofSeconds(20);

    private static final int SERVICE_NOT_AVAILABLE = 8;

    private final ChannelHost host;
    private final boolean server;
    private final BrewContext context;
    private final Statuses statuses;
    private final UncarriedCalls uncarried;
    private final OutgoingAlarms alarms;
    private final Map<TalkgroupId, BrewTalkgroup> talkgroups = new LinkedHashMap<>();
    private final Timer firstLogin;
    private final BrewLink link;

    public BrewChannel(Settings settings, ChannelHost host, BrewLink.Opener opener) throws IOException {
        this.host = host;
        server = settings.get(BrewSettings.ROLE) == BrewSettings.Role.SERVER;
        context = new BrewContext(settings, host);
        statuses = new Statuses(context);
        uncarried = new UncarriedCalls(context);
        alarms = new OutgoingAlarms(context);
        host.talkgroups().forEach(talkgroup -> talkgroups.put(talkgroup, new BrewTalkgroup(context, talkgroup)));
        firstLogin = new Timer(host.loop());
        link = opener.open(new Connections());
        if (server) {
            firstLogin.start(
                    FIRST_LOGIN_LIMIT,
                    () -> host.linkDown(
                            "No base station has logged in.",
                            "Set the station's Brew host, port, user and password to this channel's."));
        }
    }

    @Override
    public Codec codec() {
        return Codec.TETRA;
    }

    @Override
    public boolean sharesOneTransmitter() {
        return false;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        return Objects.requireNonNull(talkgroups.get(talkgroup), "Not a talkgroup of this channel")
                .transmit(talker, listener);
    }

    @Override
    public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
        if (raised) {
            alarms.raise(talkgroup, from);
        } else {
            alarms.cancel(talkgroup, from);
        }
    }

    @Override
    public void close() {
        firstLogin.stop();
        alarms.stop();
        talkgroups.values().forEach(BrewTalkgroup::close);
        for (BrewPeer party : context.peers.values()) {
            if (party instanceof CoreConnection core) {
                core.leave();
            }
        }
        context.peers.clear();
        link.close();
    }

    private void dispatch(BrewPeer from, BrewMessage message) {
        if (message instanceof BrewMessage.Voice voice) {
            if (talkgroups.values().stream().noneMatch(path -> path.onVoice(from, voice))) {
                uncarried.onStrayVoice(from, voice.call());
            }
        } else if (message instanceof GroupTx start) {
            onGroupTx(from, start);
        } else if (message instanceof BrewMessage.GroupIdle idle) {
            uncarried.onIdle(idle.call());
            talkgroups.values().forEach(path -> path.onGroupIdle(from, idle));
        } else if (message instanceof BrewMessage.Subscriber news && from instanceof BaseStation station) {
            station.onSubscriber(news);
            talkgroups.values().forEach(BrewTalkgroup::announce);
            alarms.deliver();
        } else if (message instanceof BrewMessage.ShortTransfer transfer) {
            statuses.onTransfer(transfer);
        } else if (message instanceof BrewMessage.Sds data) {
            statuses.onData(from, data);
        } else if (message instanceof BrewMessage.SdsReport report
                && report.status() != BrewMessage.SdsReport.DELIVERED) {
            alarms.onUndelivered(from, report.call());
        } else if (message instanceof BrewMessage.SetupRequest setup) {
            uncarried.onIndividualCall(setup);
            from.send(new BrewMessage.SetupReject(setup.call(), SERVICE_NOT_AVAILABLE));
        } else if (message instanceof BrewMessage.Objection objection) {
            onObjection(from, objection);
        }
    }

    private void onObjection(BrewPeer from, BrewMessage.Objection objection) {
        context.count("messages_refused");
        BrewMessage about = objection.about();
        if (about instanceof BrewMessage.GroupIdle) {
            return; // It had forgotten that over already.
        }
        if (about instanceof GroupTx start) {
            talkgroups.values().forEach(path -> path.onOverRefused(from, start.call()));
        } else if (about instanceof BrewMessage.ShortTransfer transfer) {
            alarms.onUndelivered(from, transfer.call());
        } else if (about instanceof BrewMessage.Sds data) {
            alarms.onUndelivered(from, data.call());
        } else if (about instanceof BrewMessage.Subscriber request
                && request.action() == BrewMessage.Subscriber.Action.AFFILIATE
                && from instanceof CoreConnection core) {
            onAffiliationRefused(core, request.groups());
        }
        host.notice("A message was refused by " + from
                + (objection.malformed()
                        ? " as malformed. Check that it speaks version 1 of Brew."
                        : ". Ask its operator which ISSIs and talkgroups the gateway may use."));
    }

    /** A refusal of several does not say which is at fault, so each is asked for alone. */
    private void onAffiliationRefused(CoreConnection core, List<Integer> groups) {
        for (BrewTalkgroup path : talkgroups.values()) {
            if (groups.equals(List.of(path.id().number()))) {
                path.onAffiliationRefused(core);
            } else if (groups.contains(path.id().number())) {
                core.affiliate(List.of(path.id()));
            }
        }
    }

    private void onGroupTx(BrewPeer from, GroupTx start) {
        BrewTalkgroup path = talkgroups.get(new TalkgroupId(start.group()));
        if (path == null) {
            uncarried.onUnknownTalkgroup(start);
        } else if (start.service() != GroupTx.SPEECH) {
            uncarried.onNotSpeech(start);
        } else {
            uncarried.onCarried(start);
            path.onGroupTx(from, start);
        }
    }

    private final class Connections implements BrewLink.Events {
        @Override
        public void connected(BrewLink.Peer peer) {
            context.count("logins");
            firstLogin.stop();
            if (server) {
                context.peers.put(peer, new BaseStation(peer, host.talkgroups()));
            } else {
                CoreConnection core = new CoreConnection(peer, context.issi);
                context.peers.put(peer, core);
                core.join(host.talkgroups());
            }
            BrewPeer party = Objects.requireNonNull(context.peers.get(peer));
            talkgroups.values().forEach(path -> path.onConnected(party));
            alarms.deliver();
            host.linkUp();
        }

        @Override
        public void received(BrewLink.Peer peer, byte[] message) {
            BrewPeer from = context.peers.get(peer);
            if (from != null) {
                BrewFormat.parse(message)
                        .ifPresentOrElse(parsed -> dispatch(from, parsed), () -> context.count("messages_malformed"));
            }
        }

        @Override
        public void disconnected(BrewLink.Peer peer, String why) {
            BrewPeer gone = context.peers.remove(peer);
            if (gone == null) {
                return;
            }
            context.count("connections_lost");
            // First, so that the overs which it cuts are recorded as lost to the link.
            report(
                    "The connection to " + gone + " was lost: " + why + ".",
                    "Check that it runs, and the network to it.");
            alarms.onGone(gone);
            talkgroups.values().forEach(path -> path.onGone(gone));
        }

        @Override
        public void failed(String problem, String remedy) {
            context.count("logins_failed");
            firstLogin.stop();
            report(problem, remedy);
        }

        private void report(String problem, String remedy) {
            if (context.peers.isEmpty()) {
                host.linkDown(problem, remedy);
            } else {
                host.notice(problem + " " + remedy);
            }
        }
    }
}
