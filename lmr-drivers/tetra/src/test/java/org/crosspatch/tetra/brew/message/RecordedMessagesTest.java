package org.crosspatch.tetra.brew.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.crosspatch.tetra.Captures;
import org.crosspatch.tetra.brew.message.BrewMessage.Subscriber;
import org.junit.jupiter.api.Test;

/** Against messages that the FreeTetra library parsed and rebuilt. */
class RecordedMessagesTest {
    private static final UUID OVER = UUID.fromString("11111111-2222-4333-8444-555555555555");
    private static final UUID TEXT = UUID.fromString("aaaaaaaa-2222-4333-8444-555555555555");
    private static final UUID CALL = UUID.fromString("bbbbbbbb-2222-4333-8444-555555555555");
    private static final Instant TIME = Instant.ofEpochSecond(1_700_000_000);

    @Test
    void everyMessageIsRead() {
        assertThat(recorded("A>", "B>").filter(message -> !(message instanceof BrewMessage.Voice)))
                .containsExactly(
                        new Subscriber(Subscriber.Action.REGISTER, 1000001, TIME, List.of()),
                        new Subscriber(Subscriber.Action.AFFILIATE, 1000001, TIME, List.of(2001)),
                        new Subscriber(Subscriber.Action.REGISTER, 1000002, TIME, List.of()),
                        new Subscriber(Subscriber.Action.AFFILIATE, 1000002, TIME, List.of(2001)),
                        new BrewMessage.GroupTx(OVER, 1000001, 2001, 0, 0),
                        new BrewMessage.GroupIdle(OVER, 0),
                        new BrewMessage.ShortTransfer(TEXT, 1000001, 1000002),
                        new BrewMessage.Sds(TEXT, 64, "8204070154657374"),
                        new BrewMessage.SdsReport(TEXT, 0),
                        new BrewMessage.SetupRequest(CALL, 1000001, 1000002),
                        new BrewMessage.CallRelease(CALL, 1));
    }

    @Test
    void whatWeSendIsWrittenByteForByte() {
        List<String> recorded = Captures.lines("brew-exchange.txt", "A>", "B>", "B<");
        List<String> rewritten = recorded("A>", "B>", "B<")
                .filter(BrewMessage.Sendable.class::isInstance)
                .map(message -> HexFormat.of().formatHex(BrewFormat.write((BrewMessage.Sendable) message)))
                .toList();
        assertThat(rewritten)
                .containsExactlyElementsOf(recorded.stream()
                        .filter(hex -> !hex.matches("f1(04|0a).*"))
                        .toList());
    }

    @Test
    void theSecondFrameStartsOneBitIntoAByte() {
        VoicePair pair = recorded("B<")
                .filter(BrewMessage.Voice.class::isInstance)
                .map(voice -> ((BrewMessage.Voice) voice).speech())
                .findFirst()
                .orElseThrow();
        byte[] first = pair.first().orElseThrow();
        byte[] second = pair.second().orElseThrow();

        assertThat(first).asHexString().isEqualTo("0102030405060708090A0B0C0D0E0F101100");
        assertThat(second).asHexString().isEqualTo("2426282A2C2E30323436383A3C3E40424400");
        assertThat(VoicePair.of(first, second)).isEqualTo(pair);
    }

    private static Stream<BrewMessage> recorded(String... markers) {
        return Captures.lines("brew-exchange.txt", markers).stream()
                .map(hex -> BrewFormat.parse(HexFormat.of().parseHex(hex)).orElseThrow());
    }
}
