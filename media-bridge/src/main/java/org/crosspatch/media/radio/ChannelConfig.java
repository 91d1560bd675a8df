package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;

/**
 * One radio channel.
 *
 * @param transmitTimeout the longest that a transmitter stays keyed for one burst
 * @param talkgroups each with the group that uses it
 */
public record ChannelConfig(
        String name, Driver driver, Settings settings, Duration transmitTimeout, Map<TalkgroupId, GroupId> talkgroups) {
    public static final Duration DEFAULT_TRANSMIT_TIMEOUT = Duration.ofMinutes(3);

    public ChannelConfig {
        talkgroups = Collections.unmodifiableMap(new LinkedHashMap<>(talkgroups));
    }
}
