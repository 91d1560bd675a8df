package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpOrigin;
import org.crosspatch.sip.stack.transport.Transports;
import org.crosspatch.testing.fuzz.FuzzTarget;

class SdpFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return utf8(Examples.SDP, """
                v=0
                c=IN IP6 2001:db8::1
                a=sendonly
                m=video 9/2 RTP/AVP 31
                m=audio 4000 RTP/SAVP 96 100 0
                c=IN IP4 192.0.2.1/127
                a=fmtp:96 octet-align=1; mode-set=0, 1,2 crc=0;robust-sorting=0
                a=rtpmap:100 P25-IMBE/8000
                a=ptime:60
                m=application 4002 udp MCPTT
                a=fmtp:MCPTT mc_granted;mc_implicit_request;mc_ssrc=7;mc_floor_ssrc=4294967295
                """);
    }

    @Override
    protected boolean read(byte[] input) throws MalformedException {
        Sdp offer;
        try {
            offer = Sdp.parse(text(input));
        } catch (MalformedException refused) {
            return false;
        }
        MediaDescription media = ContentRoundTrip.SDP.read(offer);
        assertThat(ContentRoundTrip.SDP.answer(media, offer, new SdpOrigin()).media())
                .hasSameSizeAs(offer.media());
        assertThat(ContentRoundTrip.SDP.read(Sdp.parse(offer.toBody().text()))).isEqualTo(media);
        return media.speech() != null;
    }

    @Override
    protected int stretchedBytes() {
        return Transports.MAX_MESSAGE_BYTES;
    }
}
