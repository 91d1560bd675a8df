package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.operations.history.CallHistory.Query;
import org.crosspatch.operations.history.CallHistory.Summary;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.junit.jupiter.api.Test;

/** A P25 channel and a TETRA cell in one group, each with a radio 43981. */
class FleetsStayApartTest extends AtASite {
    private static final TalkgroupId ON_CELL = new TalkgroupId(2001);

    @Test
    void aTetraRadiosEmergencyIsNotThatOfTheP25RadioWithItsNumber() throws Exception {
        FarEnd cell = site.channel("cell", BrewBaseStation.start(ON_CELL));
        site.channel("cell", cell.channel().yaml("cell").replaceFirst("\\{", "{fleet: utility, "));
        site.start(YAML.replace("id: 291}", "id: 291}, {channel: cell, id: 2001}"));

        cell.talk(ON_CELL, ENGINE_7, true, Sounds.unbroken(1).samples());

        assertThat(ana.awaitOver().talker()).hasToString("sip:radio-utility-43981@lmr.example");
        assertThat(station.awaitOver(Wait.LIMIT)).satisfies(over -> {
            assertThat(over.emergency()).isTrue();
            assertThat(over.talker()).isNotEqualTo(ENGINE_7);
        });
        Summary call = await(
                        "the call is on record",
                        () -> callsOf("utility/43981"),
                        calls -> !calls.isEmpty() && calls.get(0).emergency())
                .get(0);
        assertThat(call.caller())
                .isEqualTo(new Live.Party("sip:radio-utility-43981@lmr.example", 43981, "", "utility"));
        assertThat(call.kind()).isEqualTo(CallKind.PREARRANGED);
        assertThat(Stream.of("43981", "utility", "/43981", "utility/4398", "Engine 7")
                        .map(text -> await(text, () -> callsOf(text).size(), any -> true)))
                .containsExactly(1, 1, 0, 0, 0);

        byte[] csv = "radio,mcptt,alias\n43981,sip:lineman@lmr.example,Lineman".getBytes(StandardCharsets.UTF_8);
        IdentityBook book = backend().identities();
        book.importCsv(book.search("", 0, 0).revision(), csv, new Fleet("utility"), IdentityBook.Mode.REPLACE, "kim");
        assertThat(book.search("43981", 0, 9).rows())
                .extracting(IdentityBook.Row::alias)
                .containsExactly(ALIAS, "Lineman");

        cell.talk(ON_CELL, ENGINE_7, true, Sounds.unbroken(30).samples());
        assertThat(await(
                        "it is shown",
                        () -> fire().talkers(),
                        talkers -> talkers.stream()
                                .anyMatch(talker -> !talker.party().alias().isEmpty())))
                .extracting(Live.Talker::party)
                .containsExactly(new Live.Party("sip:lineman@lmr.example", 43981, "Lineman", "utility"));
    }

    private List<Summary> callsOf(String talker) throws RefusedException {
        return backend()
                .history()
                .search(new Query(null, null, "", talker, null, Set.of(), null, 10))
                .calls();
    }
}
