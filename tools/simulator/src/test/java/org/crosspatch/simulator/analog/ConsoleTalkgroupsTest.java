package org.crosspatch.simulator.analog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.crosspatch.analog.console.SipConsoleDriver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.Test;

class ConsoleTalkgroupsTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    @Test
    void aTalkgroupThatTheConsoleDoesNotKnowLeavesTheOthersWorking() {
        TalkgroupId known = new TalkgroupId(1);
        TalkgroupId unknown = new TalkgroupId(2);
        short[] speech = new short[1600];
        try (SipConsole console = SipConsole.answering("pcma", known);
                FarEnd gateway = new ChannelFarEnd(
                        "gateway",
                        console.channel(),
                        List.of(unknown, known),
                        host -> new SipConsoleDriver().open(console.channel().settings(), host)) {}) {
            gateway.awaitLink(LIMIT);
            console.awaitLink(LIMIT);

            assertThat(gateway.talk(unknown, null, false, speech))
                    .failsWithin(LIMIT)
                    .withThrowableThat()
                    .withMessageContaining("down");
            assertThat(gateway.talk(known, null, false, speech)).succeedsWithin(LIMIT);
            assertThat(console.awaitOver(LIMIT).talkgroup()).isEqualTo(known);
        }
    }
}
