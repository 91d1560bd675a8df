package org.crosspatch.p25;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.p25.voice.Imbe;
import org.crosspatch.p25.voice.Superframes;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.testing.driver.FakeChannelHost;

/** Made-up calls whose every frame is different. */
public final class Calls {
    public static final int GROUP = 0x123;
    public static final TalkgroupId TALKGROUP = new TalkgroupId(GROUP);
    public static final Talker ENGINE = Talker.of(new RadioId(0xABCD), false);

    private Calls() {}

    public static Imbe speech(int number) {
        return new Imbe(0x1122_3344_5566_7788L, number);
    }

    public static String hex(Imbe speech) {
        return HexFormat.of().formatHex(speech.bytes());
    }

    /** The speech of frames {@code from} up to {@code to}, as a reception records it. */
    public static List<String> hex(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> hex(speech(i))).toList();
    }

    public static List<VoiceFrame> frames(Talker talker, int count) {
        Superframes superframes = new Superframes(TALKGROUP, talker, 1);
        return IntStream.range(0, count)
                .mapToObj(i -> superframes.next(speech(i).bytes()).copy())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Speaks into a transmission at the gateway's pace. */
    public static void speak(Transmission transmission, FakeChannelHost host, List<String> frames) {
        for (String frame : frames) {
            transmission.speech(HexFormat.of().parseHex(frame), Imbe.BYTES);
            host.advanceMillis(20);
        }
    }
}
