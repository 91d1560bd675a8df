package org.crosspatch.operations.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.operations.history.RefusalInterceptor.RefusedInvite;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The messages of the INVITEs that no call has claimed yet. The core names the call a moment after the INVITE passes. */
final class UnclaimedInvites {
    private static final int MAX_INVITES = 2000;
    private static final int MAX_MESSAGES = 8;
    private static final long MAX_BYTES = 8 << 20;

    record Seen(CapturedPacket packet, SipMessage message, boolean sent) {}

    static final class Invite {
        private final List<Seen> messages = new ArrayList<>();
        private @Nullable RefusedInvite refused;

        List<Seen> messages() {
            return messages;
        }

        Optional<RefusedInvite> refused() {
            return Optional.ofNullable(refused);
        }
    }

    private final Map<String, Invite> byCallId = new LinkedHashMap<>();
    private long bytes;

    /** Keeps a message if it starts a dialog or belongs to one that waits here, and says whether it does. */
    boolean add(Seen seen) {
        SipMessage message = seen.message();
        boolean opens = message.isRequest()
                && message.method().equals("INVITE")
                && message.tag("To").isEmpty();
        Invite invite =
                opens ? byCallId.computeIfAbsent(message.callId(), id -> new Invite()) : byCallId.get(message.callId());
        if (invite != null && invite.messages.size() < MAX_MESSAGES) {
            invite.messages.add(seen);
            bytes += seen.packet().payload().limit();
        }
        while (byCallId.size() > MAX_INVITES || bytes > MAX_BYTES) {
            claim(byCallId.keySet().iterator().next());
        }
        return byCallId.containsKey(message.callId());
    }

    void explain(String callId, RefusedInvite refused) {
        Invite invite = byCallId.get(callId);
        if (invite != null) {
            invite.refused = refused;
        }
    }

    Invite claim(String callId) {
        Invite invite = Objects.requireNonNullElseGet(byCallId.remove(callId), Invite::new);
        invite.messages.forEach(seen -> bytes -= seen.packet().payload().limit());
        return invite;
    }
}
