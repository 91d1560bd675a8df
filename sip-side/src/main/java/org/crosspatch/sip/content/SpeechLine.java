package org.crosspatch.sip.content;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpMedia;
import org.jspecify.annotations.Nullable;

/** The audio line of an MCPTT session: AMR-WB (RFC 4867, TS 26.179), and radio codecs under the names that the settings give them. */
final class SpeechLine {
    private static final String PLAIN = "RTP/AVP";
    private static final String SECURE = "RTP/SAVP";
    private static final int FIRST_DYNAMIC_TYPE = 96;
    private static final int LAST_TYPE = 127;
    private static final int DEFAULT_PACKET_MILLIS = 20;
    private static final int MAX_PACKET_MILLIS = 240;
    private static final Map<Integer, String> STATIC_TYPES = Map.of(0, "PCMU/8000", 8, "PCMA/8000");
    private static final Pattern RTP_MAP = Pattern.compile("([\\w.+-]+)(?:/(\\d+)(?:/1)?)?");
    private static final int HIGHEST_PORT = 65_535;
    private static final Pattern RTCP = Pattern.compile("(\\d{1,5})(?: +IN +IP[46] +(\\S+))?");
    private static final Pattern MODE_SET = Pattern.compile("[0-8](,[0-8]){0,16}");

    private final Map<String, Codec> codecs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    SpeechLine(Map<String, Codec> lmrCodecs) {
        codecs.putAll(lmrCodecs);
        codecs.put("AMR-WB", Codec.AMR_WB);
    }

    /** Empty unless the line is live RTP or SRTP audio at an IP address, with a format that can be carried. */
    Optional<MediaDescription.Speech> read(Sdp sdp, SdpMedia line) {
        boolean secure = line.protocol().equalsIgnoreCase(SECURE);
        if (!line.type().equalsIgnoreCase("audio")
                || line.port() == 0
                || !(secure || line.protocol().equalsIgnoreCase(PLAIN))) {
            return Optional.empty();
        }
        List<SpeechFormat> formats = line.formats().stream()
                .flatMap(format -> SipMessage.parseNumber(format).stream())
                .filter(type -> type <= LAST_TYPE)
                .distinct()
                .flatMap(type -> format(line, type.intValue()).stream())
                .toList();
        int packetMillis = line.attribute("ptime")
                .flatMap(SipMessage::parseNumber)
                .filter(millis -> millis > 0)
                .map(millis -> (int) Math.min(millis, MAX_PACKET_MILLIS))
                .orElse(DEFAULT_PACKET_MILLIS);
        String direction = sdp.direction(line);
        return sdp.host(line)
                .flatMap(IpLiteral::parse)
                .filter(address -> !formats.isEmpty())
                .map(address -> new MediaDescription.Speech(
                        new InetSocketAddress(address, line.port()),
                        formats,
                        packetMillis,
                        direction.contains("recv") && !address.isAnyLocalAddress(),
                        direction.contains("send"),
                        secure,
                        rtcp(line, new InetSocketAddress(address, line.port()))));
    }

    static SdpMedia write(MediaDescription.Speech speech) {
        List<String> lines = new ArrayList<>(List.of("i=speech"));
        lines.addAll(Bandwidth.lines(speech));
        for (SpeechFormat format : speech.formats()) {
            boolean amr = format.codec() == Codec.AMR_WB;
            lines.add("a=rtpmap:" + format.payloadType() + " " + format.encodingName() + "/"
                    + format.codec().sampleRate() + (amr ? "/1" : ""));
            if (amr) {
                lines.add("a=fmtp:" + format.payloadType() + " " + amrParameters(format));
            }
        }
        lines.add("a=ptime:" + speech.packetMillis());
        lines.add("a=maxptime:" + MAX_PACKET_MILLIS);
        if (speech.sends()) {
            lines.add(speech.receives() ? "a=sendrecv" : "a=sendonly");
        } else {
            lines.add(speech.receives() ? "a=recvonly" : "a=inactive");
        }
        List<String> types = speech.formats().stream()
                .map(format -> Integer.toString(format.payloadType()))
                .toList();
        return new SdpMedia("audio", speech.address().getPort(), speech.secure() ? SECURE : PLAIN, types, lines);
    }

    /** RFC 3605. */
    private static @Nullable InetSocketAddress rtcp(SdpMedia line, InetSocketAddress speech) {
        if (Bandwidth.turnsRtcpOff(line)) {
            return null;
        }
        Matcher named = RTCP.matcher(line.attribute("rtcp").orElse(""));
        int port = named.matches() ? Integer.parseInt(named.group(1)) : 0;
        if (port == 0 || port > HIGHEST_PORT) {
            return MediaDescription.Speech.usualRtcp(speech);
        }
        return new InetSocketAddress(
                Optional.ofNullable(named.group(2)).flatMap(IpLiteral::parse).orElse(speech.getAddress()), port);
    }

    private Optional<SpeechFormat> format(SdpMedia line, int type) {
        // Some servers leave out the rtpmap, and then mean the one codec that MCPTT makes mandatory.
        String implied = type >= FIRST_DYNAMIC_TYPE ? "AMR-WB" : STATIC_TYPES.getOrDefault(type, "");
        Matcher map =
                RTP_MAP.matcher(line.attribute("rtpmap", Integer.toString(type)).orElse(implied));
        Codec codec = map.matches() ? codecs.get(map.group(1)) : null;
        if (codec == null || (map.group(2) != null && !map.group(2).equals(Integer.toString(codec.sampleRate())))) {
            return Optional.empty();
        }
        if (codec == Codec.AMR_WB) {
            return amr(type, FormatParameters.of(line, Integer.toString(type)));
        }
        // The name as the settings spell it, which is what the core compares.
        return codecs.keySet().stream()
                .filter(map.group(1)::equalsIgnoreCase)
                .findFirst()
                .map(name -> new SpeechFormat(type, codec, name, false, List.of()));
    }

    private static Optional<SpeechFormat> amr(int type, FormatParameters parameters) {
        Optional<String> modeSet = parameters.text("mode-set").map(text -> text.replace(" ", ""));
        if (parameters.isOn("crc")
                || parameters.isOn("robust-sorting")
                || parameters.has("interleaving")
                || !modeSet.map(text -> MODE_SET.matcher(text).matches()).orElse(true)) {
            return Optional.empty();
        }
        List<Integer> modes = modeSet.stream()
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .map(Integer::valueOf)
                .distinct()
                .sorted()
                .toList();
        return Optional.of(new SpeechFormat(type, Codec.AMR_WB, "AMR-WB", parameters.isOn("octet-align"), modes));
    }

    private static String amrParameters(SpeechFormat format) {
        String modes = format.modes().stream().map(String::valueOf).collect(Collectors.joining(","));
        return (format.octetAligned() ? "octet-align=1;" : "") + (modes.isEmpty() ? "" : "mode-set=" + modes + ";")
                + "mode-change-capability=2;max-red=0";
    }
}
