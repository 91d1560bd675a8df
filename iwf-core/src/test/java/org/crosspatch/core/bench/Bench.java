package org.crosspatch.core.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.state.StateStore;
import org.crosspatch.core.status.Counter;
import org.crosspatch.testing.VirtualLoop;

/** The whole core on a virtual clock, between fake SIP peers and fake radios. */
public final class Bench implements Monitor, CallTrace, StateStore {
    public static final InetAddress TRUSTED = IpLiteral.parse("127.0.0.1").orElseThrow();
    public static final InetAddress STRANGER = IpLiteral.parse("127.0.0.9").orElseThrow();
    public static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    public static final GroupId EMS = GroupId.of("sip:ems@lmr.example");
    public static final GroupId TGI = GroupId.of("sip:tgi-7@mc.example");
    public static final GroupId ROADS = GroupId.of("sip:roads@mc.example");
    public static final McpttId ANA = new McpttId("sip:ana@mc.example");
    public static final McpttId BEN = new McpttId("sip:ben@mc.example");
    public static final McpttId CAT = new McpttId("sip:cat@mc.example");
    public static final McpttId DAN = new McpttId("sip:dan@mc.example");
    public static final McpttId CF = new McpttId("sip:cf@mc.example");
    public static final McpttId PF = new McpttId("sip:pf@mc.example");
    public static final McpttId ENGINE = new McpttId("sip:engine7@lmr.example");
    public static final Fleet UTILITY = new Fleet("utility");
    public static final int ENGINE_NUMBER = 43981;
    public static final McpttInfo EMERGENCY =
            McpttInfo.EMPTY.with(InfoField.EMERGENCY, true).with(InfoField.ALERT, false);
    public static final McpttInfo PERIL = McpttInfo.EMPTY.with(InfoField.IMMINENT_PERIL, true);
    public static final Part.PeerContact FOCUS = new Part.PeerContact("sip:cf@127.0.0.1;gr=s42", true);

    public final VirtualLoop loop = new VirtualLoop();
    public final FakeMedia media = new FakeMedia(loop);
    public final FakeSip sip = new FakeSip(this);
    public final List<Peer> peers = new ArrayList<>();
    public final List<GroupEvent> events = new ArrayList<>();
    public final Map<String, String> alarms = new HashMap<>();
    public final Map<String, Integer> counts = new HashMap<>();
    public final Map<SpeechMeter, OverAccount> accounts = new LinkedHashMap<>();
    public final List<EmergencyReport> emergencies = new ArrayList<>();
    public Duration probe = Duration.ZERO;
    public SavedState saved = SavedState.EMPTY;
    public PartnerSystem.MutualAid mutualAid = PartnerSystem.MutualAid.STANDARD;
    public Map<Codec, String> lmrCodecs = Map.of();
    public McpttId affiliateAs;
    public boolean registers;
    public List<String> otherDomains = List.of();
    public Map<String, Fleet> fleets = Map.of();
    public int saves;
    public int maxCalls = 10;
    public InetAddress source = TRUSTED;
    /** The identity that requests assert, if not the usual one. */
    public McpttId asserted;
    /** If set, there is a second system, at {@link #STRANGER}. */
    public PartnerSystem.MutualAid cityAid;

    public Interworking core;

    /** Starts the core with every channel linked. */
    public Bench start(Groups... groups) {
        CoreConfig config = config(groups);
        core = new Interworking(config, loop, sip, media, this, this, new SplittableRandom(7));
        core.start();
        config.groups()
                .forEach(group -> group.talkgroups()
                        .forEach(patch -> core.onLinkChanged(patch.talkgroup().channel(), true)));
        loop.settle();
        return this;
    }

    public CoreConfig config(Groups... groups) {
        PartnerSystem county = new PartnerSystem(
                "county",
                "mc.example",
                List.of(AddressRange.only(TRUSTED)),
                TlsPolicy.NONE,
                XmlPolicy.NONE,
                new SipAccess(
                        List.of(new SipAddress(SipAddress.Transport.UDP, "127.0.0.1", 5070)),
                        List.of(),
                        otherDomains,
                        null,
                        registers),
                CF,
                PF,
                mutualAid,
                ResourcePriorities.DEFAULTS,
                lmrCodecs,
                affiliateAs,
                Protection.NONE,
                probe,
                MediaNetwork.DEFAULT);
        Identities identities = new Identities(
                "lmr.example",
                List.of(
                        new Identity(Fleet.UNNAMED, new RadioId(ENGINE_NUMBER), ENGINE, "Engine 7"),
                        new Identity(Fleet.UNNAMED, new RadioId(9001), ANA, ""),
                        new Identity(UTILITY, new RadioId(77), ANA, "")),
                fleets);
        return new CoreConfig(
                "lmr.example",
                new McpttId("sip:iwf@lmr.example"),
                maxCalls,
                CoreConfig.DEFAULT_HOLD_TIME,
                FloorTimers.DEFAULTS,
                cityAid == null ? List.of(county) : List.of(county, city()),
                Stream.of(groups).map(Groups::build).toList(),
                identities);
    }

    private PartnerSystem city() {
        return new PartnerSystem(
                "city",
                "city.example",
                List.of(AddressRange.only(STRANGER)),
                TlsPolicy.NONE,
                XmlPolicy.NONE,
                SipAccess.direct(new SipAddress(SipAddress.Transport.UDP, "127.0.0.1", 5070)),
                null,
                null,
                cityAid,
                ResourcePriorities.DEFAULTS,
                lmrCodecs,
                affiliateAs,
                Protection.NONE,
                Duration.ZERO,
                MediaNetwork.DEFAULT);
    }

    public static Talkgroup talkgroup(String channel) {
        return new Talkgroup(channel, new TalkgroupId(291));
    }

    public static McpttId radio(int number) {
        return new McpttId("sip:radio-" + number + "@lmr.example");
    }

    public static String outcome(Response response) {
        return response.status()
                + response.content().all(Warning.class).stream()
                        .map(warning -> "/" + warning.code())
                        .collect(Collectors.joining());
    }

    public void pass(int millis) {
        loop.advance(Duration.ofMillis(millis));
    }

    public void link(String channel, boolean up) {
        core.onLinkChanged(channel, up);
        loop.settle();
    }

    public FakeOutlet transmitter(String channel) {
        return media.outlet(talkgroup(channel));
    }

    public Radio keyUp(String channel, int millis) {
        return keyUp(channel, Talker.of(new RadioId(ENGINE_NUMBER), false), millis, false);
    }

    public Radio keyUpInEmergency(String channel, int number, int millis) {
        return keyUp(channel, Talker.of(new RadioId(number), true), millis, false);
    }

    public Radio keyUp(String channel, Talker talker, int millis, boolean canBeStopped) {
        Radio radio = new Radio(canBeStopped);
        radio.burst = media.newBurst(0);
        core.onKeyUp(talkgroup(channel), talker, radio.burst, radio);
        for (int at = 0; at < millis; at += 20) {
            loop.schedule(Duration.ofMillis(at), radio.burst::addFrame);
        }
        loop.schedule(Duration.ofMillis(millis), radio.burst::end);
        loop.settle();
        return radio;
    }

    /** A controlling server's INVITE for its temporary group. An mcptt-info among the parts adds to the usual one. */
    public Peer serverCalls(GroupId group, Part... parts) {
        return invite(
                null,
                about(group, DAN).with(InfoField.CALLING_GROUP, TGI.uri()),
                Content.of(parts).plus(FOCUS),
                UnaryOperator.identity());
    }

    public Peer calls(McpttId user, GroupId group, Part... parts) {
        return invite(null, about(group, user), Content.of(parts), UnaryOperator.identity());
    }

    /** An INVITE with everything that a good one has, less what {@code spoil} takes away. */
    public Peer invite(String session, McpttInfo info, Content extra, UnaryOperator<Content> spoil) {
        return invite(newPeer(), session, info, extra, spoil);
    }

    public Peer invite(Peer peer, String session, McpttInfo info, Content extra, UnaryOperator<Content> spoil) {
        Map<InfoField<?>, Object> fields = new HashMap<>(info.fields());
        fields.putAll(extra.info().fields());
        Content content = Content.of(
                        new McpttInfo(fields), Part.Flag.ACCEPTS_MCPTT_TAG, Part.Flag.ACCEPTS_MCPTT_SERVICE)
                .plusAll(extra.parts().stream()
                        .filter(part -> !(part instanceof McpttInfo))
                        .toList());
        content = content.find(MediaDescription.class).isPresent() ? content : content.plus(peer.media(false));
        core.onInvite(
                new Request(source, null, "", List.of(asserted != null ? asserted : CF), session, spoil.apply(content)),
                peer.dialog);
        loop.settle();
        return peer;
    }

    public Peer callsAndRequests(McpttId user, GroupId group) {
        Peer peer = newPeer();
        return invite(peer, null, about(group, user), Content.of(peer.media(true)), UnaryOperator.identity());
    }

    public static McpttInfo about(GroupId group, McpttId user) {
        return McpttInfo.EMPTY.with(InfoField.REQUEST_URI, group.uri()).with(InfoField.CALLING_USER, user);
    }

    public static UnaryOperator<Content> without(Predicate<Part> unwanted) {
        return content ->
                new Content(content.parts().stream().filter(unwanted.negate()).toList());
    }

    public Response request(Request.Method method, Part... parts) {
        List<Response> answers = new ArrayList<>();
        core.onRequest(
                method,
                new Request(source, null, "", List.of(asserted != null ? asserted : PF), null, Content.of(parts)),
                answers::add);
        loop.settle();
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    public Response publish(McpttId user, GroupId group, long expires) {
        return request(
                Request.Method.PUBLISH,
                about(group, user),
                new Part.Expires(expires),
                new Presence(group.uri(), List.of(new Presence.Affiliation(group, user, "phone")), "p1"));
    }

    public Watcher subscribe(EventPackage event, String session, McpttInfo info) {
        Watcher watcher = new Watcher();
        core.onSubscribe(
                event,
                new Request(source, null, "", List.of(asserted != null ? asserted : PF), session, Content.of(info)),
                watcher);
        loop.settle();
        return watcher;
    }

    /** The gateway's INVITEs that name this user or group. */
    public List<Peer> invitations(McpttId party) {
        return peers.stream()
                .filter(peer -> peer.invite != null
                        && peer.invite
                                .info()
                                .get(InfoField.REQUEST_URI)
                                .orElseThrow()
                                .equals(party))
                .toList();
    }

    public Peer invited(McpttId party) {
        assertThat(invitations(party)).as("INVITEs to %s", party).isNotEmpty();
        return invitations(party).get(invitations(party).size() - 1);
    }

    public List<String> sentences(GroupEvent.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(GroupEvent::sentence)
                .toList();
    }

    /** The account of an over, as "recipient RESULT CAUSE" for each destination. */
    public List<String> results(FakeBurst burst) {
        assertThat(accounts).as("accounts").containsKey(burst.meter());
        return accounts.get(burst.meter()).entries().stream()
                .map(entry -> entry.to().name() + " " + entry.result()
                        + (entry.loss() == null ? "" : " " + entry.loss().cause()))
                .toList();
    }

    public EmergencyReport lastEmergency() {
        return emergencies.get(emergencies.size() - 1);
    }

    @Override
    public CallTrace trace() {
        return this;
    }

    @Override
    public void account(SpeechMeter meter, OverAccount account) {
        assertThat(accounts.put(meter, account)).as("an earlier account").isNull();
    }

    @Override
    public void emergency(EmergencyReport report) {
        emergencies.add(report);
    }

    public Peer newPeer() {
        peers.add(new Peer(this, peers.size()));
        return peers.get(peers.size() - 1);
    }

    @Override
    public void record(GroupEvent event) {
        events.add(event);
    }

    @Override
    public void raiseAlarm(String subject, String problem, String remedy) {
        alarms.put(subject, problem + " " + remedy);
    }

    @Override
    public void clearAlarm(String subject) {
        alarms.remove(subject);
    }

    @Override
    public Counter counter(String name, String from) {
        return () -> counts.merge(name, 1, Integer::sum);
    }

    @Override
    public SavedState load() {
        return saved;
    }

    @Override
    public void save(SavedState state) {
        saved = state;
        saves++;
    }
}
