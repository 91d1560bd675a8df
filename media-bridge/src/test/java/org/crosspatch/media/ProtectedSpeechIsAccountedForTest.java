package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.account.Loss.Cause;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class ProtectedSpeechIsAccountedForTest extends KeyedRig {
    private static final Burst.Sent WHOLE = new Burst.Sent(Duration.ofMillis(400), null);

    @Test
    void speechThatIsRelayedOrDecrypted() {
        Outlet relayed = sealedPeer().peer().leg;
        Outlet holding = sealedPeer().peer().connect(1, false).leg;
        Outlet transmitter = rig.outlet(rig.channel("ridge", Codec.IMBE));
        Sealed talker = talkerTo(relayed, holding, transmitter);

        talk(talker, talkerKey(1, ANA), 0, 20);
        talker.peer().release();
        Burst.Outcome outcome = rig.drop(talker.peer().burst());

        assertThat(outcome.sent()).containsEntry(relayed, WHOLE).containsEntry(transmitter, WHOLE);
        assertThat(outcome.sent().get(holding).heard()).isZero();
        assertThat(outcome.sent().get(holding).loss().cause()).isEqualTo(Cause.ON_HOLD);
    }

    @Test
    void withoutTheKeyOnlyProtectedLegsHearAProtectedTalker() {
        groupKeys.clear();
        Outlet relayed = sealedPeer().peer().leg;
        Outlet transmitter = rig.outlet(rig.channel("ridge", Codec.PCM));
        Sealed talker = talkerTo(relayed, transmitter);

        talk(talker, talkerKey(1, ANA), 0, 20);
        talker.peer().release();
        Burst.Outcome outcome = rig.drop(talker.peer().burst());

        assertThat(outcome.length()).hasMillis(400);
        assertThat(outcome.sent()).containsEntry(relayed, WHOLE);
        assertThat(outcome.sent().get(transmitter).loss().cause()).isEqualTo(Cause.NO_KEY);
    }

    @Test
    void aKeyThatEndsDuringARadiosOver() {
        Sealed listener = sealedPeer();
        Rig.Radio radio = radioTo(List.of(listener));

        radio.talk(0, 20);
        groupKeys.clear();
        radio.talk(20, 50);
        radio.release();
        Burst.Sent sent = rig.drop(radio.burst()).sent().get(listener.peer().leg);

        assertThat(sent.heard()).isPositive().hasMillis(20L * listener.speech().size());
        assertThat(sent.loss().cause()).isEqualTo(Cause.NO_KEY);
    }

    @Test
    void aLegSaysWhySrtpFailed() {
        Sealed talker = sealedPeer();

        talk(talker, talkerKey(2, ANA), 0, 20);

        assertThat(talker.peer().leg.takeReceiveLoss().orElseThrow().problem())
                .startsWith("20 packets failed the SRTP check. county sends packets under a key");
    }
}
