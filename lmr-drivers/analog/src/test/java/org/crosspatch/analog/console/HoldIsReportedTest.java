package org.crosspatch.analog.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HoldIsReportedTest {
    private static final InetSocketAddress CONSOLE = new InetSocketAddress("127.0.0.1", 4000);

    @ParameterizedTest
    @EnumSource(names = {"PCMU", "TETRA"})
    void anOverIsImpairedForAsLongAsTheCallIsOnHold(SdpFormat format) throws IOException {
        FakeChannelHost host = new FakeChannelHost(1);
        Settings settings = Settings.of(
                Map.of("peer", "127.0.0.1:5060", "codec", format.name().toLowerCase(Locale.ROOT)));
        TalkgroupMedia media = new TalkgroupMedia(host, settings, new TalkgroupId(1), () -> {});
        Consumer<Boolean> listening =
                on -> media.connect(new AgreedMedia(format, format.usualPayloadType(), CONSOLE, CONSOLE, on));
        RecordingListener listener = new RecordingListener();

        listening.accept(false);
        Transmission over = media.transmit(Talker.UNKNOWN, listener);
        Stream.of(true, true, false).forEach(listening);
        over.abort();
        listening.accept(true);

        assertThat(listener.events()).containsExactly("impaired", "ready", "restored", "impaired", "ended");
        assertThat(listener.impairment()).contains("on hold");
    }
}
