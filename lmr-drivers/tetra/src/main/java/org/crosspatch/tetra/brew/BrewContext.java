package org.crosspatch.tetra.brew;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.link.BrewLink;

/** What all the talkgroups of one channel share. */
final class BrewContext {
    final ChannelHost host;
    final int issi;
    final Duration txDelay;
    final Duration txTail;
    final Duration receiveTimeout;
    final Map<BrewLink.Peer, BrewPeer> peers = new LinkedHashMap<>();

    private final boolean sendsTalkerId;
    private final int priority;

    BrewContext(Settings settings, ChannelHost host) {
        this.host = host;
        issi = settings.find(BrewSettings.ISSI).orElse(BrewSettings.SERVER_ISSI);
        txDelay = settings.get(BrewSettings.TX_DELAY);
        txTail = settings.get(BrewSettings.TX_TAIL);
        receiveTimeout = settings.get(BrewSettings.RECEIVE_TIMEOUT);
        sendsTalkerId = settings.get(BrewSettings.SEND_TALKER_ID);
        priority = settings.get(Tetra.PRIORITY);
    }

    int issiOf(Talker talker) {
        RadioId radio = talker.radio();
        return sendsTalkerId && radio != null && radio.number() <= Tetra.MAX_SSI ? radio.number() : issi;
    }

    int priorityOf(Talker talker) {
        return talker.emergency() ? Tetra.EMERGENCY_PRIORITY : priority;
    }

    void count(String counter) {
        host.counter(counter).increment();
    }
}
