package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.sip.routing.ReachabilityCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachabilityIsExplainedTest extends Rig {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        200 | true  | answers 200
        405 | true  | takes no test requests
        407 | false | asks for a password. Enter one
        403 | false | admit the gateway
        404 | false | does not know sip:pf@mc.example
        503 | false | that far and no further
        """)
    void eachAnswerHasItsWords(int status, boolean passed, String words) {
        var result = check(peer.address());
        peer.send(peer.response(peer.expect("OPTIONS"), status));

        assertThat(result.join().orElseThrow().sentences())
                .contains(peer.address().toString(), words);
        assertThat(result.join().orElseThrow().passed()).isEqualTo(passed);
    }

    @Test
    void everyServerHasItsLine() throws IOException {
        Peer silent = newPeer(Transport.UDP);
        var result = check(peer.address(), silent.address());
        peer.send(peer.response(peer.expect("OPTIONS"), 200).replace(";rport", ";rport=4000;received=203.0.113.10"));
        advance(6);

        assertThat(result.join().orElseThrow().passed()).isFalse();
        assertThat(result.join().orElseThrow().sentences().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("set sip.public-address to 203.0.113.10"),
                        line -> assertThat(line).startsWith("Nothing came back from " + silent.address()));
    }

    @Test
    void aRefusedConnectionIsNamed() {
        assertThat(check(new SipAddress(Transport.TCP, "127.0.0.1", peer.port()))
                        .join()
                        .orElseThrow()
                        .sentences())
                .contains("did not arrive", "refused");
        assertThat(side.check("city").join()).isEmpty();
    }

    private CompletableFuture<Optional<ReachabilityCheck.Result>> check(SipAddress... hops) {
        reach(SipAccess.direct(hops), Duration.ZERO);
        return side.check("county").orTimeout(60, TimeUnit.SECONDS);
    }
}
