package org.crosspatch.operations.emergency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.EmergencyReport.Ending;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.EmergencyReport.Untold;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.status.Emergency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmergenciesAreRecordedTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    private static final McpttId RADIO = new McpttId("sip:radio-1234@lmr.example");
    private static final Talkgroup RIDGE = new Talkgroup("ridge", new TalkgroupId(291));
    private static final Position POSITION = new Position(52.5, -1.25, 20);
    private static final Recipient ANA = member("ana");
    private static final Recipient BEN = member("ben");
    private static final Loss DOWN = new Loss(Loss.Cause.SYSTEM_UNREACHABLE, "County does not answer.", "Check it.");
    private static final Identities IDENTITIES = new Identities("lmr.example", List.of(), Map.of());
    private static final Ending CANCELLED = new Ending(null, "the technician cancelled it");

    private final LogMonitor monitor = new LogMonitor(event -> {});

    @TempDir
    Path folder;

    @Test
    void oneRecordFollowsAnAlertFromItsStartToTheLastNewsOfItsEnd() {
        try (EmergencyHistory history = started()) {
            history.record(heard(List.of(), List.of(new Untold(ANA, null), new Untold(BEN, null)), null));
            EmergencyReport standing = heard(List.of(ANA), List.of(new Untold(BEN, DOWN)), null);
            history.record(standing);
            Emergency first = only(history);
            assertThat(first)
                    .extracting("raisedBy.radio", "channel", "talkgroup", "position", "told")
                    .containsExactly(1234, "ridge", 291, POSITION, List.of(ANA));
            assertThat(first.untold())
                    .containsExactly(new Emergency.Untold(BEN, DOWN.cause(), DOWN.problem(), DOWN.remedy()));

            history.beginCancel(List.of(standing), "kim");
            history.record(heard(List.of(ANA), List.of(new Untold(ANA, null)), CANCELLED));
            history.endCancel(List.of(standing));
            Emergency.Ending ending = only(history).ending();
            assertThat(ending.untoldCount()).isOne();
            history.record(heard(List.of(ANA), List.of(), CANCELLED));

            assertThat(only(history))
                    .isEqualTo(first.withEnding(
                            new Emergency.Ending(ending.at(), null, "kim", CANCELLED.how(), List.of(), 0)));
        }
    }

    @Test
    void oneThatStandsAgainIsANewRecordAndAUserWhoEndsItIsNotTakenForTheTechnician() {
        try (EmergencyHistory history = started()) {
            EmergencyReport standing = heard(List.of(), List.of(), null);
            history.record(standing);
            history.beginCancel(List.of(standing), "kim");
            history.record(heard(List.of(), List.of(), new Ending(new McpttId(ANA.name()), "a user cancelled it")));
            history.record(standing);

            assertThat(history.search(RecordFilter.ALL))
                    .extracting("ending.by.id", "ending.account")
                    .containsExactly(tuple(null, null), tuple(ANA.name(), null));
            for (String text : List.of("FIRE@", "Radio 1234", "talkgroup 291", "ridge")) {
                assertThat(history.search(new RecordFilter(text, null, null)))
                        .as(text)
                        .hasSize(2);
            }
            assertThat(history.search(new RecordFilter("ana", null, null))).hasSize(1);
            assertThat(history.search(new RecordFilter("", Instant.now().plusSeconds(60), null)))
                    .singleElement()
                    .matches(Emergency::stands);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRestoredRecordContinuesWhetherTheCoreOrTheDiskIsFirst(boolean coreIsFirst) {
        Emergency before = standsAtTheStop();
        EmergencyReport restored =
                new EmergencyReport(FIRE, Kind.ALERT, RADIO, null, null, true, List.of(BEN), List.of(), null);

        try (EmergencyHistory history = new EmergencyHistory(folder, IDENTITIES, monitor, Clock.systemUTC())) {
            if (coreIsFirst) {
                history.record(restored);
            }
            history.start(() -> IDENTITIES);
            history.search(RecordFilter.ALL);
            history.record(restored);

            assertThat(only(history))
                    .isEqualTo(history.find(restored))
                    .extracting("id", "raisedAt", "talkgroup", "position", "restored", "told", "untoldCount", "ending")
                    .containsExactly(before.id(), before.raisedAt(), 291, POSITION, true, List.of(ANA, BEN), 0, null);
        }
    }

    @Test
    void oneThatIsNotRestoredIsClosedWithThatReasonAndAFreshOneDoesNotContinueIt() {
        Emergency before = standsAtTheStop();

        try (EmergencyHistory history = started()) {
            Emergency closed = only(history);
            assertThat(closed.ending().how()).contains("not restored");
            assertThat(closed.withEnding(null)).isEqualTo(before);

            history.record(heard(List.of(), List.of(), null));
            assertThat(history.search(RecordFilter.ALL)).hasSize(2).endsWith(closed);
        }
    }

    @Test
    void aLargeGroupIsCountedInFullAndListedInPart() {
        List<Recipient> many =
                IntStream.range(0, 300).mapToObj(i -> member("user" + i)).toList();
        try (EmergencyHistory history = started()) {
            history.record(heard(
                    List.of(), many.stream().map(each -> new Untold(each, null)).toList(), null));
            history.record(heard(
                    many.subList(0, 180),
                    many.stream().skip(180).map(each -> new Untold(each, DOWN)).toList(),
                    null));

            Emergency record = only(history);
            assertThat(List.of(
                            record.toldCount(),
                            record.told().size(),
                            record.untoldCount(),
                            record.untold().size()))
                    .containsExactly(180, 100, 120, 100);
        }
    }

    /** Sites have such files, so a change to the records must still read this one. */
    @Test
    void theStoredFormatStillOpens() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve(EmergencyHistory.FOLDER)).resolve("000000000.jsonl"), """
                {"id":5,"kind":"ALERT","group":"sip:fire@lmr.example","raisedBy":{"id":"sip:e7@lmr.example","radio":7,"alias":"E7","fleet":""},\
                "raisedAt":"2026-01-01T00:00:00Z","channel":"ridge","talkgroup":291,\
                "position":{"latitude":52.5,"longitude":-1.25,"accuracyMetres":20},"restored":false,\
                "told":[{"kind":"MEMBER","name":"sip:ana@mc.example","link":"county"}],"toldCount":1,\
                "untold":[{"to":{"kind":"MEMBER","name":"sip:ben@mc.example","link":"county"},"cause":"REFUSED","problem":"No.","remedy":""}],\
                "untoldCount":1,"ending":{"at":"2026-01-01T00:01:00Z","by":null,"account":"kim","how":"x","untold":[],"untoldCount":0}}
                """);

        try (EmergencyHistory history = started()) {
            assertThat(only(history))
                    .extracting("position", "told", "ending.account")
                    .containsExactly(POSITION, List.of(ANA), "kim");
        }
    }

    private Emergency standsAtTheStop() {
        try (EmergencyHistory history = started()) {
            history.record(heard(List.of(ANA), List.of(new Untold(BEN, DOWN)), null));
            history.stopRecording();
            history.record(heard(List.of(ANA), List.of(), new Ending(null, "the gateway is shutting down")));
            return only(history);
        }
    }

    private EmergencyHistory started() {
        EmergencyHistory history = new EmergencyHistory(folder, IDENTITIES, monitor, Clock.systemUTC());
        history.start(() -> IDENTITIES);
        return history;
    }

    private static Emergency only(EmergencyHistory history) {
        List<Emergency> all = history.search(RecordFilter.ALL);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private static EmergencyReport heard(List<Recipient> told, List<Untold> untold, Ending ending) {
        return new EmergencyReport(FIRE, Kind.ALERT, RADIO, RIDGE, POSITION, false, told, untold, ending);
    }

    private static Recipient member(String name) {
        return new Recipient(Recipient.Kind.MEMBER, "sip:" + name + "@mc.example", "county");
    }
}
