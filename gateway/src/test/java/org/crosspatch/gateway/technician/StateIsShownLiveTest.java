package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StateIsShownLiveTest extends AtASite {
    @BeforeEach
    void start() {
        site.start(YAML);
    }

    @Test
    void aTalkerHasItsAliasSideAndLevelAndAnEmergencyCanBeCancelled() throws Exception {
        CompletableFuture<Void> talk = radioTalks(4, true);

        Live.Group group = await(
                "its level shows",
                this::fire,
                fire -> fire.talkers().stream().anyMatch(talker -> talker.level() > -40));
        assertThat(group.talkers().get(0).party()).isEqualTo(new Live.Party("sip:engine7@lmr.example", 43981, ALIAS));
        assertThat(group.talkers().get(0).side()).isEqualTo(Live.Side.RADIO);
        assertThat(group.role()).isEqualTo(Live.Role.CONTROLLING);
        assertThat(group.urgency()).isEqualTo(Urgency.EMERGENCY);
        await("the channel's level shows", this::ridge, channel -> channel.receiving() && channel.receiveLevel() > -40);
        assertThat(backend().maintenance().metrics())
                .contains(
                        "crosspatch_calls_in_progress{role=\"controlling\"} 1",
                        "crosspatch_groups_urgent{urgency=\"emergency\"} 1");

        talk.join();
        backend().live().cancelEmergency(FIRE, "kim");
        assertThat(fire().urgency()).isEqualTo(Urgency.NORMAL);
        assertRefused(Reason.NOT_FOUND, () -> backend().live().cancelEmergency("sip:nobody@lmr.example", "kim"));
    }

    @Test
    void anAlertCanBeCancelledAndTheMembersAreTold() throws Exception {
        change(tree ->
                first(first(tree, "groups"), "members").put("may", List.of("initiate", "join", "emergency", "alert")));
        Alerts.raise(gateway(), ANA, FIRE);
        await("the alert shows", this::fire, fire -> fire.alerts().size() == 1);

        backend().live().cancelAlert(FIRE, ANA, "kim");

        assertThat(fire().alerts()).isEmpty();
        assertThat(site.events(GroupEvent.Kind.ALERT)).anyMatch(sentence -> sentence.endsWith("is cancelled."));
    }

    @Test
    void metricsFollowTheConfiguration() throws Exception {
        assertThat(backend().maintenance().metrics())
                .contains(
                        "crosspatch_channel_linked{channel=\"ridge\"} 1",
                        "crosspatch_frames_decoded_total{source=\"media\"} 0",
                        "crosspatch_group_events_total{kind=\"call_started\"} 0",
                        "jvm_memory_used_bytes")
                .doesNotContain("sip:");

        change(tree -> tree.keySet().removeAll(List.of("groups", "channels")));

        Wait.until(
                "the channel's series are gone",
                () -> !backend().maintenance().metrics().contains("ridge"));
    }

    @Test
    void itIsUnhealthyWhileTheControlLoopIsStuck() throws Exception {
        site.gateway().close();
        CompletableFuture<Void> release = new CompletableFuture<>();
        try (Gateway stuck =
                Gateway.start(Configuration.load(file()), Gateway.Options.NONE.withEvents(event -> release.join()))) {
            try {
                Wait.until(
                        "it is healthy and linked",
                        () -> stuck.backend().live().isHealthy() && stuck.isLinked("ridge"));
                radioTalks(0.54, false);
                Wait.until("it is unhealthy", () -> !stuck.backend().live().isHealthy());
            } finally {
                release.complete(null);
            }
            Wait.until("it is healthy again", stuck.backend().live()::isHealthy);
        }
    }
}
