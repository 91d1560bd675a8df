package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.radio.ChannelConfig;
import org.junit.jupiter.api.Test;

class WorkIsSpreadOverLoopsTest {
    private final Placement placement = new Placement(2);

    @Test
    void aChannelSharesItsGroupsLoopAndEveryOtherChannelIsSpreadEvenlyToo() {
        int evenOnSecondLoop = 0;
        int oddOnSecondLoop = 0;
        for (int number = 0; number < 40; number += 2) {
            evenOnSecondLoop += placement.place(channel("c" + number, number));
            oddOnSecondLoop += placement.place(channel("c" + (number + 1), number + 1));

            assertThat(placement.of(group(number))).isEqualTo(placement.of("c" + number));
            assertThat(placement.place(channel("second" + number, number))).isEqualTo(placement.of(group(number)));
        }

        assertThat(List.of(evenOnSecondLoop, oddOnSecondLoop)).containsOnly(10);
    }

    @Test
    void theGroupsOfATrunkedSystemAreSpreadOverTheLoops() {
        placement.place(channel("trunk", IntStream.range(0, 41).toArray()));

        assertThat(IntStream.range(0, 41)
                        .map(number -> placement.of(group(number)))
                        .sum())
                .isEqualTo(21);
    }

    @Test
    void aChannelThatIsGivenToAnotherGroupStaysOnItsLoop() {
        int first = placement.place(channel("moved", 0));
        assertThat(placement.place(channel("other", 1))).isNotEqualTo(first);

        assertThat(placement.place(channel("moved", 1))).isEqualTo(first);
    }

    private static GroupId group(int number) {
        return GroupId.of("sip:g" + number + "@example.org");
    }

    private static ChannelConfig channel(String name, int... groups) {
        return new ChannelConfig(
                name,
                new ScriptedDriver(Codec.PCM),
                Settings.of(Map.of()),
                ChannelConfig.DEFAULT_TRANSMIT_TIMEOUT,
                IntStream.of(groups)
                        .boxed()
                        .collect(Collectors.toMap(TalkgroupId::new, WorkIsSpreadOverLoopsTest::group)),
                null);
    }
}
