package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.UTILITY;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.part.InfoField;
import org.junit.jupiter.api.Test;

class FleetsKeepTheirNumbersTest {
    private static final McpttId LINEMAN = new McpttId("sip:radio-utility-43981@lmr.example");

    private final Bench bench = new Bench();

    FleetsKeepTheirNumbersTest() {
        bench.fleets = Map.of("cell", UTILITY, "donor", UTILITY);
        bench.start(group(FIRE).on("ridge", "cell", "donor").members(ANA));
    }

    @Test
    void anEmergencyIsNotPutDownToAnotherFleetsRadio() {
        bench.keyUpInEmergency("cell", ENGINE_NUMBER, 400);
        bench.pass(200);

        assertThat(bench.invited(ANA).invite.info().get(InfoField.CALLING_USER)).contains(LINEMAN);
        assertThat(bench.transmitter("ridge").lastTalker()).isEqualTo(new Talker(null, "", true, 255));
        assertThat(bench.transmitter("donor").lastTalker().radio()).isEqualTo(new RadioId(ENGINE_NUMBER));
    }

    @Test
    void norIsAnAlert() {
        bench.core.onAlert(Bench.talkgroup("cell"), new RadioId(ENGINE_NUMBER), true);
        bench.core.onAlert(Bench.talkgroup("ridge"), new RadioId(ENGINE_NUMBER), true);

        assertThat(bench.core.status().get(0).alerts()).containsExactly(LINEMAN, ENGINE);
        assertThat(bench.media.alerts)
                .containsExactly("ridge null true", "donor 43981 true", "cell null true", "donor null true");
    }

    @Test
    void aUserIsShownToEachFleetByItsNumberThere() {
        bench.callsAndRequests(ANA, FIRE).ack().talk(200);
        bench.pass(200);

        assertThat(bench.transmitter("ridge").lastTalker().radio()).isEqualTo(new RadioId(9001));
        assertThat(bench.transmitter("cell").lastTalker().radio()).isEqualTo(new RadioId(77));
    }

    @Test
    void aRadioKeepsItsHomeNetworkWithinItsFleet() {
        bench.keyUp("cell", Talker.of(new RadioId(77), false).withHomeNetwork("00001.001"), 400, false);
        bench.pass(200);

        assertThat(bench.transmitter("donor").lastTalker())
                .isEqualTo(new Talker(new RadioId(77), "", false, 0, "00001.001"));
        assertThat(bench.transmitter("ridge").lastTalker()).isEqualTo(new Talker(new RadioId(9001), "", false, 0, ""));
    }

    @Property(seed = "1", tries = 200)
    void anUnlistedRadiosIdNamesItAndNoOther(
            @ForAll @CharRange(from = 'a', to = 'c') @Chars({'-', '1'}) @StringLength(max = 6) String name,
            @ForAll @IntRange(min = 1, max = RadioId.MAX) int number) {
        Identities identities = new Identities("lmr.example", List.of(), Map.of());
        RadioAddress address = new RadioAddress(Fleet.parse(name).orElse(Fleet.UNNAMED), new RadioId(number));

        assertThat(identities.addresses(identities.mcpttId(address))).containsExactly(address);
    }
}
