package org.crosspatch.sip.stack.sdp;

import java.net.InetAddress;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One party's {@code o=} line through a session: it stays the same but for a version that rises when the media change. */
public final class SdpOrigin {
    private final long sessionId = UUID.randomUUID().getLeastSignificantBits() & Integer.MAX_VALUE;
    private long version = 1;
    private @Nullable String firstAddress;
    private @Nullable Sdp last;

    public Sdp describe(InetAddress address, List<SdpMedia> media) {
        if (firstAddress == null) {
            firstAddress = Sdp.connection(address);
        }
        Sdp next = Sdp.of(origin(), address, media);
        if (last != null && !last.equals(next)) {
            version++;
            next = Sdp.of(origin(), address, media);
        }
        last = next;
        return next;
    }

    private String origin() {
        return "- " + sessionId + " " + version + " " + firstAddress;
    }
}
