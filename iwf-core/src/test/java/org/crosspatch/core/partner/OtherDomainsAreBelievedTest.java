package org.crosspatch.core.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.monitor.GroupEvent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherDomainsAreBelievedTest {
    @ParameterizedTest
    @CsvSource({"ims.example, true, false", "ims.example, false, true", "other.example, true, true"})
    void onlyIfListedAndFromTheSystemsOwnAddress(String listed, boolean ownAddress, boolean refused) {
        Bench bench = new Bench();
        bench.otherDomains = List.of(listed);
        bench.asserted = new McpttId("sip:as@IMS.example");
        bench.source = ownAddress ? Bench.TRUSTED : Bench.STRANGER;

        bench.start(group(Bench.FIRE).on("ridge")).serverCalls(Bench.FIRE);

        assertThat(bench.sentences(GroupEvent.Kind.REFUSED)).hasSize(refused ? 1 : 0);
    }
}
