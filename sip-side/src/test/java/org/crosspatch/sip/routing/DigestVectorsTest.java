package org.crosspatch.sip.routing;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.config.SipAccess;
import org.crosspatch.sip.stack.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigestVectorsTest {
    private static final SipMessage REQUEST = SipMessage.request("GET", "/dir/index.html");

    @ParameterizedTest
    @CsvSource({
        "MD5, 8ca523f5e9506fed4657c9700eebdbec",
        "SHA-256, 753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
    })
    void rfc7616Section391(String algorithm, String response) {
        DigestChallenge challenge = read(
                "Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\", algorithm=" + algorithm
                        + ", nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", opaque=\"FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS\"");

        assertThat(challenge
                        .answer(
                                new SipAccess.Login("Mufasa", "Circle of Life"),
                                REQUEST,
                                "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ",
                                1)
                        .value())
                .contains(
                        "response=\"" + response + "\"",
                        "qop=auth, nc=00000001",
                        "opaque=\"FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS\"");
    }

    @Test
    void rfc2069WithoutQop() {
        DigestChallenge challenge =
                read("digest realm=\"testrealm@host.com\",nonce=\"dcd98b7102dd2f0e8b11d0f600bfb0c093\"");

        assertThat(challenge
                        .answer(new SipAccess.Login("Mufasa", "Circle Of Life"), REQUEST, "unused", 1)
                        .value())
                .contains("response=\"670fd8c2df070c60b045671b8b24ff02\"")
                .doesNotContain("qop", "cnonce");
    }

    private static DigestChallenge read(String text) {
        return DigestChallenge.allIn(SipMessage.response(401, "Unauthorized").with("WWW-Authenticate", text))
                .get(0);
    }
}
