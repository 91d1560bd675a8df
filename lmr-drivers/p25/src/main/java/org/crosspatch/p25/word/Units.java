package org.crosspatch.p25.word;

import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.jspecify.annotations.Nullable;

/** P25 unit IDs and the radios that they name. */
public final class Units {
    private static final int EVERYONE = 0xFF_FFFF;

    private Units() {}

    public static @Nullable RadioId radio(int unit) {
        return unit == EVERYONE ? null : RadioId.fromWire(unit).orElse(null);
    }

    /** The talker's unit ID, or the gateway's own for a talker who has none. */
    public static int of(Talker talker, int ownUnit) {
        RadioId radio = talker.radio();
        return radio == null ? ownUnit : radio.number();
    }

    /** Lists a call from one unit to another, which is never carried. A unit of 0 is unknown. */
    public static void reportCall(ChannelHost host, int target, int source) {
        RadioId called = radio(target);
        host.notCarried(
                called == null ? TalkgroupId.NONE : called,
                radio(source),
                "A call to a single unit was not passed on.",
                "The gateway carries group calls only, so have the radio use a talkgroup.");
    }
}
