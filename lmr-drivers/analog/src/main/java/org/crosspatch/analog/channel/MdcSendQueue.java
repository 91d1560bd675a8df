package org.crosspatch.analog.channel;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.status.Counter;

/** The MDC-1200 bursts that wait to be sent. None is ever put over speech: they go before an over, after it, or alone. */
final class MdcSendQueue {
    /** Sending these takes under three seconds. */
    private static final int MAX_WAITING = 16;

    private static final int MAX_ALARMS = 256;

    private final ChannelHost host;
    private final boolean enabled;
    private final int ownUnit;
    private final Counter sent;
    private final Counter dropped;
    private final Set<MdcPacket> waiting = new LinkedHashSet<>();
    private boolean held;

    MdcSendQueue(ChannelHost host, Settings settings) {
        this.host = host;
        enabled = settings.get(AnalogSettings.MDC) == AnalogSettings.Mdc.BOTH;
        ownUnit = settings.get(AnalogSettings.MDC_ID);
        sent = host.counter("mdc_bursts_sent");
        dropped = host.counter("mdc_bursts_dropped");
    }

    int unitOf(Talker talker) {
        RadioId radio = talker.radio();
        return radio == null || radio.number() > MdcPacket.MAX_UNIT ? ownUnit : radio.number();
    }

    void add(MdcPacket packet) {
        if (enabled && waiting.size() < (packet.isEmergency() ? MAX_ALARMS : MAX_WAITING)) {
            waiting.add(packet);
        } else if (enabled && !waiting.contains(packet)) {
            dropped.increment();
            if (packet.isEmergency()) {
                host.notice("An EMERGENCY alarm was not sent, as " + MAX_ALARMS
                        + " bursts are waiting already. Tell the radios by voice.");
            }
        }
    }

    boolean hasAlarm() {
        return waiting.stream().anyMatch(MdcPacket::isEmergency);
    }

    /** None is sent while nobody would hear it. */
    void hold(boolean on) {
        if (held && !on) {
            forgetIds();
        }
        held = on;
    }

    boolean isHeld() {
        return held;
    }

    void remove(MdcPacket packet) {
        waiting.remove(packet);
    }

    /** An ID means nothing without its over. */
    void forgetIds() {
        waiting.removeIf(packet -> packet.isLeadingId() || packet.isTrailingId());
    }

    /** The oldest. It stays until it is {@link #sent}, so that an over that is cut short loses no alarm. */
    Optional<MdcPacket> next() {
        return held ? Optional.empty() : waiting.stream().findFirst();
    }

    void sent(MdcPacket packet) {
        waiting.remove(packet);
        sent.increment();
    }
}
