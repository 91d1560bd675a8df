package org.crosspatch.p25.issi;

import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;

/** What all parts of one ISSI channel share. */
record IssiContext(Settings settings, ChannelHost host, SipPort sip, IssiMessages messages) {
    <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    Timer timer() {
        return new Timer(host.loop());
    }

    void count(String counter) {
        host.counter(counter).increment();
    }
}
