package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CallsOverTlsTest {
    private final CertificateAuthority authority = new CertificateAuthority();

    @AutoClose
    private final Site site = new Site(authority).holdTime(Duration.ofSeconds(30));

    private final FarEnd station = site.channel("ridge", DfsiStation.start());

    @Test
    void aRadioCallsAMember() {
        Client ana = site.mcptt().client(CallTest.ANA);
        start(", " + CallTest.members(CallTest.ANA));

        RadioTalk talk = RadioTalk.start(station, CallTest.ENGINE_7, false, Sounds.unbroken(0.5));

        CallTest.assertWhole(ana.awaitOver().frames(), talk.frames());
    }

    @Test
    void aCallOutlastsANewCertificate() throws IOException {
        HostedGroup server = site.mcptt().group(CallTest.INCIDENT);
        start("");
        assertThat(server.invite(CallTest.FIRE).status()).isEqualTo(200);

        CertificateAuthority.Issued renewed = authority.issue("lmr.example");
        renewed.write(site.folder().resolve("gateway.pem"));
        Wait.until(
                "the new certificate is in use",
                () -> site.gateway().certificates().ownChain().contains(renewed.certificate()));
        RadioTalk talk = RadioTalk.start(station, CallTest.ENGINE_7, false, Sounds.unbroken(0.5));

        CallTest.assertWhole(server.awaitOver().frames(), talk.frames());

        Backend pages = site.gateway().backend();
        assertThat(pages.live().snapshot().groups().get(0).legs())
                .containsExactly(new Live.Leg(CallTest.INCIDENT, "county", true, false, false, null));
        CallHistory.Query all = new CallHistory.Query(null, null, "", "", null, Set.of(), null, 1);
        Wait.until(
                "the call is recorded",
                () -> !recordedLegs(pages.history(), all).isEmpty());
        assertThat(recordedLegs(pages.history(), all))
                .containsExactly(new CallHistory.Leg(CallTest.INCIDENT, "county", true, false, false));
        site.gateway().close();
        Wait.until("the gateway's BYE has come", () -> !server.isInCall());
    }

    private static List<CallHistory.Leg> recordedLegs(CallHistory history, CallHistory.Query query) {
        try {
            List<CallHistory.Summary> calls = history.search(query).calls();
            return calls.isEmpty() ? List.of() : history.call(calls.get(0).id()).legs();
        } catch (RefusedException e) {
            throw new AssertionError(e);
        }
    }

    private void start(String groupKeys) {
        site.start("groups: [{id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 291}]" + groupKeys + "}]");
    }
}
