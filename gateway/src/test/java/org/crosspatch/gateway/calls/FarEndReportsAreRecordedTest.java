package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.media.rtp.ReportBlock;
import org.crosspatch.media.rtp.RtcpReport;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SpeechPacket;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.junit.jupiter.api.Test;

class FarEndReportsAreRecordedTest extends CallTest {
    @Test
    void aServersReportIsInTheCallsRecord() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        radioTalks(Sounds.unbroken(0.5));
        SpeechPacket tenth = server.awaitOver().packets().get(9);

        server.sendToSpeechPort(
                new RtcpReport(1, null, List.of(new ReportBlock(tenth.ssrc(), 0, 2, tenth.sequence(), 480, 0, 0)))
                        .write("server")
                        .array());

        Wait.until("the report is recorded", () -> !farEnds().isEmpty());
        assertThat(farEnds())
                .containsExactly(new CallHistory.FarEnd(INCIDENT, "county", 10, 2, Duration.ofMillis(30), null));
    }

    private List<CallHistory.FarEnd> farEnds() {
        CallHistory history = site.gateway().backend().history();
        try {
            List<CallHistory.Summary> calls =
                    history.search(CallHistory.Query.latest(1)).calls();
            return calls.isEmpty() ? List.of() : history.call(calls.get(0).id()).farEnds();
        } catch (RefusedException e) {
            throw new AssertionError(e);
        }
    }
}
