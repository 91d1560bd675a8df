package org.crosspatch.core.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.junit.jupiter.api.Test;

class PublicationsAreNamedTest {
    private final Bench bench = new Bench();

    private List<Content> published() {
        return bench.sip.sent(Request.Method.PUBLISH).stream()
                .map(FakeSip.Sent::content)
                .toList();
    }

    private List<String> tagsSent() {
        return published().stream()
                .map(content -> content.find(Part.EntityTag.class)
                        .map(Part.EntityTag::value)
                        .orElse("none"))
                .toList();
    }

    private Response accept(FakeSip.Sent request) {
        return Response.of(200, new Part.EntityTag("t" + published().size()));
    }

    @Test
    void aRefreshAndAWithdrawalNameTheLastPublicationAndTheWithdrawalItsUser() {
        bench.sip.answer = this::accept;
        bench.affiliateAs = Bench.ENGINE;
        bench.start(group(ROADS).on("ridge")).pass(60_000);
        bench.affiliateAs = Bench.radio(1);
        bench.core.reconfigure(bench.config(group(ROADS).on("ridge")));

        assertThat(tagsSent()).containsExactly("none", "t1", "t2", "none");
        assertThat(published().get(2).parts()).contains(new Part.Expires(0));
        assertThat(published().get(2).find(Presence.class).orElseThrow().leaving())
                .isEqualTo(Bench.ENGINE.uri());
    }

    @Test
    void aServerThatHasForgottenTheTagIsToldAfreshWithNoAlarm() {
        bench.sip.answer = request ->
                request.content().find(Part.EntityTag.class).isPresent() ? Response.of(412) : accept(request);
        bench.start(group(ROADS).on("ridge")).pass(60_000);

        assertThat(tagsSent()).containsExactly("none", "t1", "none");
        assertThat(bench.alarms).isEmpty();
    }
}
