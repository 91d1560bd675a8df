package org.crosspatch.p25.dfsi;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.word.OctetFields;

/** What a host can choose at a station. */
record Selections(boolean repeat, int receiveChannel, int transmitChannel, boolean monitor) {
    static final Selections INITIAL = new Selections(false, 1, 1, false);

    private static final int REPORT_VERSION = 1;
    private static final int REPORT_BYTES = 5;

    static Optional<Selections> fromReport(ByteBuffer report) {
        if (report.remaining() < REPORT_BYTES || OctetFields.u8(report) != REPORT_VERSION) {
            return Optional.empty();
        }
        return Optional.of(
                new Selections(report.get() != 0, OctetFields.u8(report), OctetFields.u8(report), report.get() != 0));
    }

    ByteBuffer report() {
        return OctetFields.of(REPORT_VERSION, repeat ? 1 : 0, receiveChannel, transmitChannel, monitor ? 1 : 0);
    }

    /** These selections, but for those that the settings make. */
    Selections overriddenBy(Settings settings) {
        Optional<Integer> receive = settings.find(DfsiSettings.RECEIVE_CHANNEL);
        return new Selections(
                settings.find(DfsiSettings.REPEAT).orElse(repeat),
                receive.orElse(receiveChannel),
                settings.find(DfsiSettings.TRANSMIT_CHANNEL).or(() -> receive).orElse(transmitChannel),
                settings.find(DfsiSettings.MONITOR).orElse(monitor));
    }

    String describe() {
        return "receive channel " + receiveChannel + ", transmit channel " + transmitChannel + ", repeat "
                + (repeat ? "on" : "off") + ", monitor " + (monitor ? "on" : "off");
    }
}
