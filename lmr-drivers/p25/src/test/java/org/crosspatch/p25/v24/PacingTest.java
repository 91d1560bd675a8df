package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.voice.Imbe;
import org.junit.jupiter.api.Test;

class PacingTest {
    @Property(seed = "25", tries = 200)
    void howeverSpeechArrivesNoneIsLostAndNoneBursts(
            @ForAll @Size(min = 1, max = 60) List<@IntRange(max = 70) Integer> gaps) {
        AdapterRig rig = new AdapterRig();
        Transmission call = rig.transmit();
        for (int i = 0; i < gaps.size(); i++) {
            rig.host.advanceMillis(gaps.get(i));
            call.speech(Calls.speech(i).bytes(), Imbe.BYTES);
        }
        call.end();
        rig.host.advanceMillis(2000);

        List<AdapterRig.Sent> voice = rig.sent.subList(3, rig.records().indexOf(AdapterRig.END));
        assertThat(voice).hasSize((gaps.size() + 8) / 9 * 9);
        assertThat(voice.get(0).millis()).isGreaterThanOrEqualTo(100);
        for (int i = 1; i < voice.size(); i++) {
            assertThat(voice.get(i).millis() - voice.get(i - 1).millis()).isGreaterThanOrEqualTo(16);
            assertThat(voice.get(i).millis() - voice.get(0).millis()).isGreaterThanOrEqualTo(20L * i - 4);
        }
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void speechIsAskedForAfterTheHeaderAndThenNotHeldAgain() {
        AdapterRig rig = new AdapterRig();
        Transmission call = rig.transmit();
        rig.host.advanceMillis(99);
        assertThat(rig.listener.events()).isEmpty();
        rig.host.advanceMillis(1);
        assertThat(rig.listener.events()).containsExactly("ready");

        Calls.speak(call, rig.host, Calls.hex(0, 36));

        assertThat(rig.sent.subList(3, rig.sent.size()))
                .extracting(sent -> (int) sent.millis())
                .isEqualTo(IntStream.range(0, 36).mapToObj(i -> 100 + 20 * i).toList());
    }

    @Test
    void anAbortDropsTheBufferAndUnkeysAtOnce() {
        AdapterRig rig = new AdapterRig();
        Transmission call = rig.transmit();
        Calls.speak(call, rig.host, Calls.hex(0, 3));
        call.abort();
        rig.host.advanceMillis(500);

        assertThat(rig.records()).hasSize(5).endsWith(AdapterRig.END, AdapterRig.END);
    }
}
