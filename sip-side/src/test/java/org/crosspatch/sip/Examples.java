package org.crosspatch.sip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Roster;

/** Values that tests share. Their media addresses are only ever text. */
public final class Examples {
    public static final McpttId PSI = new McpttId("sip:iwf@lmr.example");
    public static final McpttId ANA = new McpttId("sip:ana@mc.example");
    public static final McpttId BEN = new McpttId("sip:ben@mc.example");
    public static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    public static final GroupId MERGED = GroupId.of("sip:tgi-7@mc.example");
    public static final String INFO_TYPE = "application/vnd.3gpp.mcptt-info+xml";
    public static final String INFO_XML =
            "<mcpttinfo><mcptt-Params><mcptt-request-uri>sip:fire@lmr.example</mcptt-request-uri></mcptt-Params></mcpttinfo>";
    public static final McpttInfo INFO = McpttInfo.EMPTY.with(InfoField.REQUEST_URI, FIRE.uri());
    public static final Roster ROSTER = new Roster(FIRE, 3, true, List.of(ANA, BEN), List.of());
    public static final Presence PRESENCE =
            new Presence(FIRE.uri(), List.of(new Presence.Affiliation(FIRE, ANA, "urn:uuid:1")), "p1");
    public static final FloorReport FLOOR_REPORT = new FloorReport(
            false, -2, 200, ANA, new TrackInfo(true, "first responder", List.of(7, -1)), FloorIndicator.EMERGENCY);
    public static final Regroup REGROUP =
            new Regroup(true, MERGED, GroupId.of("sip:template@mc.example"), List.of(FIRE));
    public static final Part.Location LOCATION = new Part.Location(
            "<location-info xmlns=\"urn:3gpp:ns:mcpttLocationInfo:1.0\"><Report ReportType=\"Emergency\"/></location-info>");
    public static final Part.RefusedUris REFUSED = new Part.RefusedUris(FIRE, List.of(ANA, BEN));
    public static final String SDP = """
            v=0
            o=- 7301 1 IN IP4 127.0.0.1
            s=-
            c=IN IP4 127.0.0.1
            t=0 0
            m=audio 41000 RTP/AVP 97
            i=speech
            a=rtpmap:97 AMR-WB/16000/1
            m=application 41002 udp MCPTT
            a=fmtp:MCPTT mc_queueing;mc_priority=5
            """.replace("\n", "\r\n");

    private Examples() {}

    public static MediaDescription media(int port) {
        InetAddress host = InetAddress.getLoopbackAddress();
        return new MediaDescription(
                new MediaDescription.Speech(
                        new InetSocketAddress(host, port), List.of(SpeechFormat.amrWb(97)), 20, true, true),
                new MediaDescription.FloorControl(
                        new InetSocketAddress(host, port + 2), true, 5, false, false, null, null));
    }

    /** Every element, with text that must not become markup. */
    public static McpttInfo fullInfo() {
        Map<InfoField<?>, Object> fields = new HashMap<>();
        for (InfoField<?> field : InfoField.ALL) {
            fields.put(
                    field,
                    field.type() == Boolean.class
                            ? true
                            : field.type() == McpttId.class
                                    ? new McpttId("sip:a&b@mc.example")
                                    : "Søren's <b> & \"co\" ]]>");
        }
        return new McpttInfo(fields)
                .with(
                        InfoField.EXTENSIONS,
                        "<user-requested-priority xmlns=\"urn:3gpp:ns:mcpttInfo:1.0\">3</user-requested-priority>");
    }

    /** The partner in mc.example, which knows the gateway as {@code sip:gateway@mc.example}. */
    public static PartnerSystem county(SipAccess access, Duration probe) {
        return new PartnerSystem(
                "county",
                "mc.example",
                List.of(AddressRange.only(InetAddress.getLoopbackAddress())),
                TlsPolicy.NONE,
                XmlPolicy.NONE,
                access,
                null,
                new McpttId("sip:pf@mc.example"),
                PartnerSystem.MutualAid.NONE,
                ResourcePriorities.DEFAULTS,
                Map.of(),
                new McpttId("sip:gateway@mc.example"),
                Protection.NONE,
                probe,
                MediaNetwork.DEFAULT);
    }
}
