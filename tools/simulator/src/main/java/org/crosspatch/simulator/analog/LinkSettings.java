package org.crosspatch.simulator.analog;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.radio.Loopback;

/** The settings of both ends of a link whose protocol is symmetric. */
record LinkSettings(Settings far, Settings gateway) {
    /** Each end listens at its own address and sends to the other's. */
    static LinkSettings facing(InetSocketAddress far, InetSocketAddress gateway) {
        return new LinkSettings(
                Settings.of(Map.of("listen", Loopback.spell(far), "peer", Loopback.spell(gateway), "guard-time", "0")),
                Settings.of(Map.of("listen", Loopback.spell(gateway), "peer", Loopback.spell(far))));
    }

    LinkSettings withBoth(Map<String, String> keys) {
        return withEach(keys, keys);
    }

    LinkSettings withEach(Map<String, String> farKeys, Map<String, String> gatewayKeys) {
        return new LinkSettings(with(far, farKeys), with(gateway, gatewayKeys));
    }

    private static Settings with(Settings settings, Map<String, String> keys) {
        Map<String, String> all = new HashMap<>(settings.singles());
        all.putAll(keys);
        return Settings.of(all);
    }
}
