package org.crosspatch.sip.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DamagedInputTest {
    private static final byte[] TROUBLE = "\r\n\t <>\"\\;:,=@%&/[]-09\0".getBytes(UTF_8);

    /** Whatever is damaged, the only way to fail is with a reason for the peer. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damageIsReadOrRefusedAndNeverThrows() throws IOException {
        List<byte[]> originals = new ArrayList<>(AnotherServersSamplesTest.all());
        originals.add(ContentRoundTrip.write(
                        Examples.fullInfo(),
                        Examples.FLOOR_REPORT,
                        Examples.REGROUP,
                        Examples.REFUSED,
                        Examples.LOCATION)
                .toBytes());
        Random random = new Random(24_379);
        List<MalformedException> faults = new ArrayList<>();
        int parts = 0;

        for (int round = 0; round < 2400; round++) {
            SipMessage message = WireMessage.parse(damage(originals.get(round % originals.size()), random))
                    .message();
            try {
                JainSyntax.viaPort(message);
                JainSyntax.check(message);
            } catch (MalformedException e) {
                faults.add(e);
            }
            parts += new ContentReader(ContentRoundTrip.SDP)
                    .read(message, faults::add)
                    .content()
                    .parts()
                    .size();
        }

        assertThat(parts).isGreaterThan(500);
        assertThat(faults)
                .hasSizeGreaterThan(500)
                .allMatch(fault -> !fault.getMessage().isBlank());
    }

    private static byte[] damage(byte[] original, Random random) {
        byte[] bytes = random.nextInt(8) == 0
                ? Arrays.copyOf(original, 1 + random.nextInt(original.length))
                : original.clone();
        for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? TROUBLE[random.nextInt(TROUBLE.length)] : (byte) random.nextInt();
        }
        return bytes;
    }
}
