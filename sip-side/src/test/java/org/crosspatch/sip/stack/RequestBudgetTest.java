package org.crosspatch.sip.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.settings.IpLiteral;
import org.junit.jupiter.api.Test;

class RequestBudgetTest {
    private static final int LARGE = 1024 * 1024;

    private final RequestBudget budget = new RequestBudget();

    @Test
    void aFloodFromOneSourceLeavesRoomForOthersAndForUrgentRequests() {
        List<RequestBudget.Reservation> flood = fill("192.0.2.1");

        assertThat(flood).hasSize(63);
        assertThat(reserve("192.0.2.2", false)).isPresent();
        assertThat(reserve("192.0.2.1", true)).isPresent();
        flood.forEach(RequestBudget.Reservation::free);
        assertThat(fill("192.0.2.1")).hasSize(62);
    }

    @Test
    void allSourcesTogetherHaveALimitToo() {
        fill("192.0.2.1");
        fill("192.0.2.2");

        assertThat(fill("192.0.2.3")).hasSize(1);
    }

    @Test
    void anAnsweredRequestKeepsOnlyTheRoomOfItsResponse() {
        fill("192.0.2.1").forEach(reservation -> reservation.keepOnly(500));

        assertThat(fill("192.0.2.1")).hasSize(63);
    }

    private List<RequestBudget.Reservation> fill(String source) {
        return Stream.generate(() -> reserve(source, false))
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();
    }

    private Optional<RequestBudget.Reservation> reserve(String source, boolean urgent) {
        return budget.reserve(IpLiteral.parse(source).orElseThrow(), LARGE, urgent);
    }
}
