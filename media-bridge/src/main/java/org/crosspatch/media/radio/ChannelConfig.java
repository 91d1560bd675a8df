package org.crosspatch.media.radio;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * One radio channel.
 *
 * @param transmitTimeout the longest that a transmitter stays keyed for one burst
 * @param talkgroups each with the group that uses it
 * @param mediaAddress where its voice ports are bound; absent for the gateway's own media address
 */
public record ChannelConfig(
        String name,
        Driver driver,
        Settings settings,
        Duration transmitTimeout,
        Map<TalkgroupId, GroupId> talkgroups,
        @Nullable InetAddress mediaAddress) {
    public static final Duration DEFAULT_TRANSMIT_TIMEOUT = Duration.ofMinutes(3);

    public ChannelConfig {
        talkgroups = Collections.unmodifiableMap(new LinkedHashMap<>(talkgroups));
    }
}
