package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.testing.driver.RecordedReception;

class RadioNeverStaysKeyedTest {
    private static final String GRANT = "+CTXG: 7,0,0,0";
    private static final List<String> UNKEYING = List.of(
            "+CTXG: 7,3,0,0,0,1001",
            "+CTXI: 7,3,0,0,0,1002",
            "+CDTXC: 7,0",
            "+CTICN: 7,0,0,0,1001,1,1,0,1,1,0,2001,15",
            "+CTCR: 7,13");
    private static final List<String> OTHER = List.of(
            "+CTCC: 7,1,1,0,0,1,1",
            "+CTXG: 7,1,0,0",
            "+CTXG: 7,2,0,0",
            "+CTXW: 7",
            "+CTICN: 8,0,0,0,1001,1,1,0,1,1,0,2002,0",
            "+CTCR: 8,1",
            "+CREG: 2",
            "+CREG: 1",
            "+CME ERROR: 35",
            "OK");
    private static final List<String> REFUSABLE = List.of("ATD", "AT+CTXD", "AT+CUTXC", "AT+CTSDC");
    private static final List<String> ANSWERS = List.of("OK", "OK", "+CME ERROR: 3", "+CME ERROR: 42", "");

    private Rig rig;
    private boolean keyed;

    @Property(seed = "7", tries = 3000)
    void whateverTheRadioSaysEachOverEndsOnceAndUnkeyed(
            @ForAll @Size(max = 40) List<@IntRange(max = 9999) Integer> steps) {
        rig = Rig.linked();
        keyed = false;
        rig.watcher = command -> {
            assertThat(command).matches("AT(H|E0|D2001|\\+[A-Z]+(\\?|=[0-9,]+))(\r\n0000\032)?");
            boolean obeyed = rig.answers.getOrDefault("AT+CUTXC", List.of("OK")).contains("OK");
            keyed &= !command.equals("ATH") && !(command.equals("AT+CUTXC=7") && obeyed);
        };
        Transmission over = rig.transmit(false);
        for (int step : steps) {
            over = take(step % 10, step / 10, over);
        }
        over.end();
        rig.host.advanceMillis(20_000);

        assertThat(keyed).isFalse();
        assertThat(String.join(" ", rig.listener.events())).matches("(ready )?(ended|failed)");
        assertThat(rig.host.receptions()).allMatch(RecordedReception::hasEnded);
    }

    private Transmission take(int kind, int choice, Transmission over) {
        switch (kind) {
            case 0, 1 -> {
                keyed = true;
                rig.radioSays(GRANT);
            }
            case 2 -> {
                keyed = false;
                rig.radioSays(UNKEYING.get(choice % UNKEYING.size()));
            }
            case 3, 4 -> rig.radioSays(OTHER.get(choice % OTHER.size()));
            case 5 -> rig.answer(REFUSABLE.get(choice % REFUSABLE.size()), ANSWERS.get(choice % ANSWERS.size()));
            case 6 -> rig.host.advanceMillis(choice * 4L);
            case 7 ->
                List.<Runnable>of(over::end, over::abort, () -> over.update(Talker.of(null, true)))
                        .get(choice % 3)
                        .run();
            default -> {
                if (rig.listener.events().stream().anyMatch(event -> !event.equals("ready"))) {
                    return rig.transmit(choice % 3 == 0);
                }
            }
        }
        return over;
    }
}
