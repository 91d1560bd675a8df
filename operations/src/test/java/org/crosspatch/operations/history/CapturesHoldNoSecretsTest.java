package org.crosspatch.operations.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesHoldNoSecretsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Authorization: Bearer SECRET",
                "proxy-authorization : Digest a,\r\n\tresponse=SECRET",
                "WWW-Authenticate: Digest nonce=SECRET",
                "X-Api-Key: SECRET",
                "Security-Client: SECRET",
                "Contact: <sip:kim:SECRET@127.0.0.1:5060>",
                "Contact: <sip:a@b;access_token=SECRET>"
            })
    void inHeaders(String header) {
        assertThat(cleaned("INVITE sip:a@b SIP/2.0\r\n" + header + "\r\nCall-ID: key\r\n\r\nbody"))
                .doesNotContain("SECRET")
                .endsWith("\r\nCall-ID: key\r\n\r\nbody");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a=crypto:1 AES inline:SECRET",
                "a=key-mgmt:mikey SECRET",
                "k=clear:SECRET",
                "<m:mcptt-access-token type=\"Normal\">\r\n<mcpttString>SECRET</mcpttString></m:mcptt-access-token>",
                "--x\r\nContent-Type: application/mikey\r\n\r\nSECRET\nSECRET"
            })
    void inABodyWhoseLengthStillHolds(String part) {
        String message = "INVITE sip:a@b SIP/2.0\r\nCall-ID: 1\r\n\r\n" + part + "\r\n--x--";

        assertThat(cleaned(message))
                .doesNotContain("SECRET")
                .hasSameSizeAs(message)
                .endsWith("\r\n--x--");
    }

    private static String cleaned(String message) {
        return new String(SipRedactor.redact(message.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
    }
}
