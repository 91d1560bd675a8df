package org.crosspatch.p25.issi;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpMedia;

/**
 * One end's description of its voice port, in an INVITE or its answer.
 *
 * @param address as written, which may be an RFSS's name
 * @param port 0 while that end has no RTP resource
 */
record IssiSdp(String address, int port, int payloadType, Encoding encoding, Parameters parameters) {
    static final int USUAL_PAYLOAD_TYPE = 100;

    private static final Pattern PAYLOAD_TYPE = Pattern.compile("\\d{1,2}|1[01]\\d|12[0-7]");

    /** The two names of the full-rate vocoder. */
    enum Encoding {
        IMBE("X-TIA-P25-IMBE/8000"),
        FULL_RATE("X-TIA-P25-FullRate/8000");

        private final String rtpmap;

        Encoding(String rtpmap) {
            this.rtpmap = rtpmap;
        }
    }

    /** Empty if the message offers no full-rate voice. */
    static Optional<IssiSdp> of(SipMessage message) throws MalformedException {
        Optional<Body> body = message.bodies().stream()
                .filter(part -> part.type().equals(Sdp.TYPE))
                .findFirst();
        if (body.isEmpty()) {
            return Optional.empty();
        }
        Sdp sdp = Sdp.parse(body.get().text());
        Parameters parameters = Parameters.of(message);
        return sdp.media().stream()
                .flatMap(media -> media.formats().stream()
                        .filter(format -> PAYLOAD_TYPE.matcher(format).matches())
                        .flatMap(format -> encodingOf(media, format).stream()
                                .map(encoding -> new IssiSdp(
                                        sdp.host(media).orElse(""),
                                        media.port(),
                                        Integer.parseInt(format),
                                        encoding,
                                        parameters))))
                .findFirst();
    }

    static Body describe(InetSocketAddress voice, int payloadType, Encoding encoding) {
        String connection = Sdp.connection(voice.getAddress());
        SdpMedia audio = new SdpMedia(
                "audio",
                voice.getPort(),
                "RTP/AVP",
                List.of(Integer.toString(payloadType)),
                List.of("a=rtpmap:" + payloadType + " " + encoding.rtpmap));
        List<String> session =
                List.of("v=0", "o=- 1 1 " + connection, "s=TIA-P25-Groupcall", "c=" + connection, "t=0 0");
        return new Sdp(session, List.of(audio)).toBody();
    }

    boolean isProtected() {
        return parameters.says("1", "c-protected");
    }

    /** Whether that end says it has a radio channel for the call, or does not say. */
    boolean hasChannel() {
        return !parameters.says("0", "c-resavail");
    }

    private static Optional<Encoding> encodingOf(SdpMedia media, String format) {
        String rtpmap = media.attribute("rtpmap", format).orElse("");
        return Stream.of(Encoding.values())
                .filter(encoding -> encoding.rtpmap.equalsIgnoreCase(rtpmap))
                .findFirst();
    }
}
