package org.crosspatch.operations.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.OverAccount.Entry;
import org.crosspatch.core.account.OverAccount.Result;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.history.CallHistory.Detail;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.history.CallHistory.Over;
import org.crosspatch.operations.history.CallHistory.Query;
import org.crosspatch.operations.history.CallHistory.Summary;
import org.crosspatch.operations.history.OverCounts.Delivery;
import org.crosspatch.operations.status.Live;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds the history by hand, and reads what it has stored. */
class OutcomesFollowAccountsTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    private static final McpttId ANA = new McpttId("sip:ana@mc.example");
    private static final Recipient RIDGE = Recipient.of(new Talkgroup("ridge", new TalkgroupId(291)));
    private static final Duration LENGTH = Duration.ofSeconds(3);
    private static final Loss LINK_DOWN = new Loss(Loss.Cause.LINK_DOWN, "Its link is down.", "Check the cable.");
    private static final Loss SWITCHED_OFF = new Loss(Loss.Cause.USER_UNAVAILABLE, "Switched off.", "");

    private static final class Meter implements SpeechMeter {
        @Override
        public Figures figures() {
            return new Figures(LENGTH, Duration.ZERO, Duration.ZERO, 150, 0);
        }

        @Override
        public boolean isFinished() {
            return true;
        }

        @Override
        public double levelDbfs() {
            return 0;
        }
    }

    private final CallFeed feed = new CallFeed();
    private final OpenCalls calls = new OpenCalls(() -> new Identities("lmr.example", List.of(), Map.of()), () -> {});
    private CallId id;
    private HistoryDatabase database;
    private CallHistory history;

    @AutoClose
    private CallWriter writer;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        database = new HistoryDatabase(folder);
        writer = new CallWriter(database);
        history = new CallHistory(database, () -> {}, () -> {});
        start("first", Urgency.NORMAL);
    }

    @Test
    void aFaultSpoilsTheCallAndSaysWhoLackedWhat() throws Exception {
        Entry cut = new Entry(RIDGE, Result.CUT_SHORT, Duration.ofSeconds(1), LINK_DOWN);
        over(LENGTH, null, List.of(delivered(RIDGE)));
        over(LENGTH, null, List.of(delivered(member(1)), cut));

        Detail call = end();

        assertThat(call.summary())
                .extracting(Summary::outcome, Summary::oversLost, Summary::reason)
                .containsExactly(
                        Outcome.SPEECH_LOST,
                        1,
                        "Cut short for talkgroup 291 on ridge. Its link is down. Check the cable.");
        assertThat(call.overs()).extracting(Over::speech).containsExactly(Speech.DELIVERED, Speech.LOST);
        assertThat(call.overs().get(1).destinations()).containsExactly(cut, delivered(member(1)));
        assertThat(feed.counts().deliveriesThrough(Set.of("ridge", "county")))
                .isEqualTo(Map.of(
                        new Delivery(Result.DELIVERED, null, "ridge"),
                        1L,
                        new Delivery(Result.DELIVERED, null, "county"),
                        1L,
                        new Delivery(Result.CUT_SHORT, Loss.Cause.LINK_DOWN, "ridge"),
                        1L));
        assertThat(feed.counts().faults())
                .containsEntry(Loss.Cause.LINK_DOWN, 1L)
                .containsEntry(Loss.Cause.NO_KEY, 0L);
    }

    @Test
    void aUserWhoIsSwitchedOffIsShownAndSpoilsNothingAndNeitherDoesAnEvent() throws Exception {
        over(LENGTH, null, List.of(delivered(RIDGE), missed(member(1), SWITCHED_OFF)));
        feed.event(new GroupEvent(GroupEvent.Kind.SPEECH_LOST, FIRE, id, "A mere note.", null));

        Detail call = end();

        assertThat(call.summary())
                .extracting(Summary::outcome, Summary::speech, Summary::reason)
                .containsExactly(Outcome.COMPLETED, Speech.INCOMPLETE, "It ended.");
        assertThat(call.overs().get(0).destinations()).contains(missed(member(1), SWITCHED_OFF));
    }

    @Test
    void aGrantAfterWhichNothingArrivedIsALostOverOfNoLength() throws Exception {
        Loss foreign = new Loss(Loss.Cause.WRONG_SOURCE, "150 packets came from 127.0.0.2.", "Look for NAT.");
        over(Duration.ZERO, foreign, List.of(missed(RIDGE, foreign)));

        Detail call = end();

        assertThat(call.summary().reason()).isEqualTo(foreign.toString());
        assertThat(call.overs())
                .extracting(Over::length, Over::speech, Over::loss)
                .containsExactly(tuple(Duration.ZERO, Speech.LOST, foreign));
    }

    @Test
    void theOutcomeWaitsForAnAccountThatComesAfterTheCallsEnd() throws Exception {
        Meter meter = new Meter();
        feed.over(id, ANA, null, meter);
        assertThat(end().summary().outcome()).isEqualTo(Outcome.IN_PROGRESS);

        feed.account(meter, new OverAccount(id, ANA, LENGTH, null, List.of(delivered(RIDGE))));

        assertThat(save(Duration.ZERO).summary())
                .extracting(Summary::outcome, Summary::speech)
                .containsExactly(Outcome.COMPLETED, Speech.DELIVERED);
    }

    @Test
    void anOverWhoseAccountNeverComesIsNotCalledDelivered() throws Exception {
        feed.over(id, ANA, null, new Meter());
        end();

        Detail call = save(OpenOvers.ACCOUNT_TIMEOUT.multipliedBy(2));

        assertThat(call.summary().outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(call.summary().reason()).contains("not known");
        assertThat(call.overs()).extracting(Over::speech).containsExactly(Speech.UNKNOWN);
    }

    @Test
    void afterACrashTheOverThatWasUnderWayIsNotCalledDelivered() throws Exception {
        over(LENGTH, null, List.of(delivered(RIDGE)));
        save(Duration.ZERO);

        writer.closeInterrupted();

        assertThat(save(Duration.ZERO).summary())
                .extracting(Summary::outcome, Summary::speech)
                .containsExactly(Outcome.INTERRUPTED, Speech.UNKNOWN);
    }

    @Test
    void aLongCallOfALargeGroupKeepsItsFaultsWithinTheBoundsAndIsPrunedWhole() throws Exception {
        List<Entry> entries = new ArrayList<>();
        IntStream.range(0, 200)
                .forEach(number -> entries.add(
                        number % 2 == 0 ? delivered(member(number)) : missed(member(number), SWITCHED_OFF)));
        entries.add(missed(member(200), new Loss(Loss.Cause.REFUSED, "x".repeat(9000), "")));
        IntStream.range(0, 100).forEach(any -> over(LENGTH, null, entries));

        List<Over> overs = end().overs();

        assertThat(overs).hasSize(100).allSatisfy(over -> {
            assertThat(over.destinations().get(0).loss().problem())
                    .hasSize(StoredAccounts.MAX_SENTENCE + "...".length());
            assertThat(over.destinations().size() + over.destinationsLeftOut()).isEqualTo(201);
        });
        assertThat(overs.get(0).destinations()).hasSize(StoredAccounts.MAX_UNDELIVERED + StoredAccounts.MAX_DELIVERED);
        assertThat(overs.get(99).destinations()).hasSize(StoredAccounts.MAX_IN_LONG_CALL);
        writer.prune(Instant.EPOCH, 0);
        try (Connection connection = database.openToRead()) {
            assertThat(HistoryDatabase.number(connection, "SELECT count(*) FROM destinations"))
                    .isZero();
        }
    }

    @Test
    void callsAreFoundByEmergencyImminentPerilAndAlert() throws Exception {
        alert(null);
        long during = end().summary().id();
        start("second", Urgency.IMMINENT_PERIL);
        long peril = end().summary().id();
        alert(new EmergencyReport.Ending(ANA, "she cancelled it"));
        start("third", Urgency.EMERGENCY);
        long emergency = end().summary().id();

        assertThat(find(Kind.ALERT)).containsExactly(peril, during);
        assertThat(find(Kind.IMMINENT_PERIL)).containsExactly(peril);
        assertThat(find(Kind.EMERGENCY, Kind.IMMINENT_PERIL)).containsExactly(emergency, peril);
    }

    @Test
    void theFirstReleasesRecordsClaimNoDeliveryAndNewOnesJoinThem(@TempDir Path old) throws Exception {
        database = new HistoryDatabase(old);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database.file());
                Statement sql = connection.createStatement()) {
            sql.executeUpdate(HistoryDatabase.MIGRATIONS.get(0) + """
                    ; PRAGMA user_version = 1;
                    INSERT INTO calls VALUES (5, 'COMPLETED', 0, 'g', 'sip:e@l' || char(10) || '7', 5, 9, 'g', 'sip:e@l', 7, '', 'RADIO', 1, 'Done.', NULL, NULL, NULL, 0);
                    INSERT INTO overs VALUES (5, 5, 9, 'sip:e@l', 7, '', 'RADIO', 1, 1, 50, 0)""");
        }
        writer.close();
        writer = new CallWriter(database);
        history = new CallHistory(database, () -> {}, () -> {});
        over(LENGTH, null, List.of(delivered(RIDGE)));

        assertThat(end().summary())
                .extracting(Summary::kind, Summary::speech)
                .containsExactly(CallKind.BROADCAST, Speech.DELIVERED);
        assertThat(history.search(new Query(null, null, "", "/7", null, Set.of(), null, 9))
                        .calls())
                .extracting(Summary::outcome, Summary::kind, Summary::speech, Summary::caller)
                .containsExactly(tuple(Outcome.COMPLETED, null, Speech.UNKNOWN, new Live.Party("sip:e@l", 7, "", "")));
        assertThat(history.call(5).overs())
                .extracting(Over::speech, Over::frames)
                .containsExactly(tuple(Speech.UNKNOWN, 50));
    }

    private void start(String token, Urgency urgency) {
        id = new CallId(token, FIRE);
        feed.call(id, CallKind.BROADCAST, ANA, null, urgency, List.of());
    }

    private void alert(EmergencyReport.Ending ending) {
        feed.emergency(new EmergencyReport(FIRE, Kind.ALERT, ANA, null, null, false, List.of(), List.of(), ending));
    }

    private void over(Duration length, Loss atSource, List<Entry> entries) {
        Meter meter = new Meter();
        feed.over(id, ANA, null, meter);
        feed.account(meter, new OverAccount(id, ANA, length, atSource, entries));
    }

    private Detail end() throws Exception {
        feed.event(new GroupEvent(GroupEvent.Kind.CALL_ENDED, FIRE, id, "It ended.", null));
        return save(Duration.ZERO);
    }

    /** Gives the newest call. */
    private Detail save(Duration later) throws Exception {
        boolean more = true;
        while (more) {
            more = feed.applyNext(calls);
        }
        List<OpenCall> changed = calls.review(Instant.now().plus(later), false);
        writer.save(changed.stream().map(OpenCall::unsaved).toList());
        changed.forEach(OpenCall::markSaved);
        return history.call(history.search(Query.latest(1)).calls().get(0).id());
    }

    private Stream<Long> find(Kind... kinds) throws Exception {
        return history.search(new Query(null, null, "", "", null, Set.of(kinds), null, 9)).calls().stream()
                .map(Summary::id);
    }

    private static Recipient member(int number) {
        return new Recipient(Recipient.Kind.MEMBER, "sip:user" + number + "@mc.example", "county");
    }

    private static Entry delivered(Recipient to) {
        return new Entry(to, Result.DELIVERED, LENGTH, null);
    }

    private static Entry missed(Recipient to, Loss why) {
        return new Entry(to, Result.MISSED, Duration.ZERO, why);
    }
}
