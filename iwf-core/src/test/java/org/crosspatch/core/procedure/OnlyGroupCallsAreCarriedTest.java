package org.crosspatch.core.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.FOCUS;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Groups.group;

import java.util.function.UnaryOperator;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnlyGroupCallsAreCarriedTest {
    private final Bench bench = new Bench();

    private void start() {
        bench.mutualAid = PartnerSystem.MutualAid.TRUSTED;
        bench.start(
                group(FIRE).on("ridge").radios(ENGINE_NUMBER).members(ANA),
                group(ROADS).on("depot"));
    }

    private Peer invite(McpttInfo info, Part... parts) {
        return bench.invite(null, info.with(InfoField.CALLING_USER, DAN), Content.of(parts), UnaryOperator.identity());
    }

    @ParameterizedTest
    @CsvSource({
        "private, 403/127, a private call to sip:engine7@lmr.example",
        "PRIVATE, 403/127, a private call",
        "first-to-answer, 403/127, a private call",
        "ambient-listening, 403/100, an ambient listening call",
        "adhoc, 403/100, an ad hoc group",
        "something-new, 403/100, an unknown session type"
    })
    void aCallToOneRadioNeverReachesItsGroup(String type, String outcome, String reason) {
        start();
        McpttInfo toRadio = McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, type).with(InfoField.REQUEST_URI, ENGINE);

        assertThat(invite(toRadio, FOCUS).outcome()).isEqualTo(outcome);
        assertThat(invite(toRadio.with(InfoField.CALLING_GROUP, TGI.uri()), FOCUS)
                        .outcome())
                .isEqualTo(outcome);
        assertThat(invite(toRadio.with(InfoField.CALLING_GROUP, ROADS.uri()), FOCUS)
                        .outcome())
                .isEqualTo(outcome);

        assertThat(bench.sentences(GroupEvent.Kind.REFUSED)).hasSize(3).allMatch(line -> line.contains(reason));
        assertThat(bench.sentences(GroupEvent.Kind.CALL_STARTED)).isEmpty();
        assertThat(bench.media.legs).isEmpty();
    }

    @Test
    void aServerThatNamesOnlyARadioMeansThatRadioAlone() {
        start();

        assertThat(invite(McpttInfo.EMPTY.with(InfoField.REQUEST_URI, ENGINE), FOCUS)
                        .outcome())
                .isEqualTo("403/127");
    }

    @Test
    void aUsersPrivateCallIsNotBlamedOnAMissingGroup() {
        start();

        assertThat(invite(McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "private"))
                        .outcome())
                .isEqualTo("403/107");
    }

    @Test
    void aServerCannotTakeAGroupIntoAnotherKindOfCall() {
        start();

        assertThat(bench.serverCalls(ROADS, McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "private"))
                        .outcome())
                .isEqualTo("403/127");
        assertThat(bench.serverCalls(ROADS, McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "Prearranged"))
                        .outcome())
                .isEqualTo("200");
    }
}
