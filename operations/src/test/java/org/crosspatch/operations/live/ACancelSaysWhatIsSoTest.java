package org.crosspatch.operations.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.EmergencyReport.Ending;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.EmergencyReport.Untold;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.status.ActionResult;
import org.junit.jupiter.api.Test;

class ACancelSaysWhatIsSoTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    private static final McpttId ANA = new McpttId("sip:ana@mc.example");
    private static final Recipient RIDGE = new Recipient(Recipient.Kind.TALKGROUP, "talkgroup 291 on ridge", "ridge");
    private static final Recipient SERVER = new Recipient(Recipient.Kind.SERVER, FIRE.toString(), "county");
    private static final GroupStatus URGENT = status(Urgency.EMERGENCY);

    private final Cancellation cancel = new Cancellation(FIRE, null);

    @Test
    void itIsNotCompleteWhileSomebodyLacksTheNews() throws Exception {
        GroupStatus now = status(
                Urgency.NORMAL,
                ended(
                        Kind.EMERGENCY,
                        new Untold(SERVER, null),
                        new Untold(RIDGE, new Loss(Loss.Cause.LINK_DOWN, "Its link is down.", "Check it."))));

        assertThat(cancel.isComplete(now)).isFalse();
        assertThat(cancel.isComplete(status(
                        Urgency.NORMAL,
                        new EmergencyReport(FIRE, Kind.EMERGENCY, ANA, null, null, false, List.of(), List.of(), null))))
                .as("before its end is reported")
                .isFalse();
        assertThat(cancel.result(URGENT, now))
                .isEqualTo(new ActionResult(
                        false,
                        "The emergency is cancelled at the gateway, but not everybody knows. Not yet told: the server of sip:fire@lmr.example (no answer yet), "
                                + "talkgroup 291 on ridge (Its link is down). The gateway keeps trying."));
        assertThat(cancel.result(now, now).complete()).as("asked again").isFalse();
    }

    @Test
    void oneThatCannotBeToldIsNamedButNotWaitedFor() throws Exception {
        GroupStatus now = status(
                Urgency.NORMAL,
                ended(
                        Kind.IMMINENT_PERIL,
                        new Untold(RIDGE, new Loss(Loss.Cause.NOT_CARRIED, "It has no such message.", ""))),
                ended(Kind.ALERT, new Untold(SERVER, null)));

        assertThat(cancel.isComplete(now)).isTrue();
        assertThat(cancel.result(status(Urgency.IMMINENT_PERIL), now))
                .isEqualTo(
                        new ActionResult(
                                true,
                                "The imminent peril is cancelled. Cannot be told: talkgroup 291 on ridge (It has no such message)."));
        assertThat(new Cancellation(FIRE, ANA).isComplete(now)).isFalse();
    }

    @Test
    void oneThatStandsAgainIsRefusedAndNothingToCancelIsSaid() throws Exception {
        assertThatThrownBy(() -> cancel.result(URGENT, URGENT)).hasMessageStartingWith("The emergency still stands");
        assertThat(new Cancellation(FIRE, ANA).result(URGENT, URGENT))
                .isEqualTo(new ActionResult(true, "There was no alert to cancel."));
    }

    private static EmergencyReport ended(Kind kind, Untold... untold) {
        return new EmergencyReport(
                FIRE,
                kind,
                ANA,
                null,
                null,
                false,
                List.of(),
                List.of(untold),
                new Ending(null, "the technician cancelled it"));
    }

    private static GroupStatus status(Urgency urgency, EmergencyReport... reports) {
        return new GroupStatus(
                FIRE,
                GroupStatus.Role.NO_CALL,
                urgency,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                List.of(),
                false,
                List.of(reports));
    }
}
