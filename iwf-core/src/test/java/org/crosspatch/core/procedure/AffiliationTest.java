package org.crosspatch.core.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.outcome;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Watcher;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.junit.jupiter.api.Test;

class AffiliationTest {
    private final Bench bench = new Bench();
    private final Groups fire = group(FIRE).on("ridge").members(ANA).member(BEN, "unaffiliated");

    @Test
    void aPublishMustLastForeverAndComeFromAMember() {
        bench.start(fire);

        assertThat(bench.publish(BEN, FIRE, 3600))
                .isEqualTo(Response.of(423, new Part.MinExpires(Part.Expires.FOREVER)));
        assertThat(outcome(bench.publish(CAT, FIRE, Part.Expires.FOREVER))).isEqualTo("403/116");
        assertThat(outcome(bench.publish(BEN, EMS, Part.Expires.FOREVER))).isEqualTo("403");
        assertThat(bench.publish(BEN, FIRE, Part.Expires.FOREVER))
                .isEqualTo(Response.of(200, new Part.Expires(Part.Expires.FOREVER)));
    }

    @Test
    void aSubscriberIsToldEachChangeWithItsPublicationId() {
        Watcher watcher = bench.start(fire).subscribe(EventPackage.PRESENCE, null, about(FIRE, BEN));
        assertThat(watcher.latest(Presence.class).affiliations()).isEmpty();

        bench.publish(BEN, FIRE, Part.Expires.FOREVER);
        assertThat(watcher.latest(Presence.class))
                .isEqualTo(new Presence(FIRE.uri(), List.of(new Presence.Affiliation(FIRE, BEN, "phone")), "p1"));
    }

    @Test
    void affiliationsOutliveARestart() {
        bench.start(fire).publish(BEN, FIRE, Part.Expires.FOREVER);
        bench.publish(ANA, FIRE, 0);
        Bench restarted = new Bench();
        restarted.saved = bench.saved;
        restarted.start(fire);

        assertThat(restarted.calls(ANA, FIRE).outcome()).isEqualTo("403/120");
        assertThat(restarted
                        .calls(BEN, FIRE, McpttInfo.EMPTY.with(InfoField.CLIENT_ID, "tablet"))
                        .outcome())
                .isEqualTo("403/120");
        assertThat(restarted
                        .calls(BEN, FIRE, McpttInfo.EMPTY.with(InfoField.CLIENT_ID, "phone"))
                        .outcome())
                .isEqualTo("200");
    }

    @Test
    void affiliatingDuringACallEarnsAnInvitationAndLeavingEarnsABye() {
        bench.start(fire).calls(ANA, FIRE);

        bench.publish(BEN, FIRE, Part.Expires.FOREVER);
        Peer ben = bench.invited(BEN).accept();
        assertThat(ben.isUp()).isTrue();
        bench.publish(BEN, FIRE, 0);
        assertThat(ben.released).isTrue();
    }
}
