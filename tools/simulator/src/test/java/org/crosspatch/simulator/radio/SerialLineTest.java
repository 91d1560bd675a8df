package org.crosspatch.simulator.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.simulator.Wait;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** jSerialComm on a pair of pseudo-terminals, which have no pins. */
class SerialLineTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final EpollLoop loop = EpollLoop.start("serial-test");
    private final PtyPair cable = PtyPair.create();
    private final End near = new End(cable.gatewayPort());
    private final End far = new End(cable.farPort());

    @AfterEach
    void close() {
        near.line.close();
        far.line.close();
        loop.close();
        cable.close();
    }

    @Test
    void carriesEveryByteValueAndSendsWhatWasQueuedBeforeClosing() {
        byte[] bytes = new byte[3000];
        new Random(1).nextBytes(bytes);
        awaitOpen();
        loop.execute(() -> {
            near.line.set(SerialLine.Output.RTS, true);
            near.line.write(bytes);
            near.line.close();
        });

        Wait.until("the bytes have come", LIMIT, () -> far.received.size() >= bytes.length);
        assertThat(far.received.toByteArray()).isEqualTo(bytes);
    }

    @Test
    void reportsAnUnpluggedPortAndReopensIt() {
        awaitOpen();
        cable.unplug();
        Wait.until("the port is missed", LIMIT, () -> near.news.size() == 3 && !far.open);
        assertThat(near.news.get(1)).contains("has gone");
        assertThat(near.news.get(2)).contains(cable.gatewayPort() + " is not there");

        cable.plug();
        awaitOpen();
        loop.execute(() -> far.line.write(new byte[] {7}));
        Wait.until("a byte has come", LIMIT, () -> near.received.size() == 1);
    }

    private void awaitOpen() {
        Wait.until("both ports are open", LIMIT, () -> near.open && far.open);
    }

    private final class End implements SerialLine.Listener {
        final List<String> news = new CopyOnWriteArrayList<>();
        final ByteArrayOutputStream received = new ByteArrayOutputStream();
        final SerialLine line;
        volatile boolean open;

        End(String port) {
            line = SerialLine.open(new SerialOptions(port, 115_200), loop, this);
        }

        @Override
        public void opened() {
            news.add("opened");
            open = true;
        }

        @Override
        public void received(byte[] bytes) {
            received.writeBytes(bytes);
        }

        @Override
        public void lost(String problem, String remedy) {
            open = false;
            news.add(problem);
        }
    }
}
