package org.crosspatch.operations.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** The blanking of secrets, which every SIP message goes through on its way into the call history. */
class SipSecretsFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return utf8("""
                INVITE sip:a:hidden@b;x-token=hidden SIP/2.0
                Authorization: Digest
                 response=hidden
                c: multipart/mixed;boundary=b

                --b
                a=crypto:1 hidden
                <x:access-token type="Normal">hidden</x:access-token>
                --b
                Content-Type: application/mikey

                hidden
                --b--
                """, "MESSAGE sip:a@b SIP/2.0\r\ne: gzip\r\n\r\nhidden");
    }

    @Override
    protected boolean read(byte[] input) {
        byte[] kept = SipRedactor.redact(input);
        assertThat(kept.length).isLessThanOrEqualTo(input.length);
        return !text(kept).contains("hidden");
    }

    @Override
    protected int stretchedBytes() {
        return 256 * 1024;
    }
}
