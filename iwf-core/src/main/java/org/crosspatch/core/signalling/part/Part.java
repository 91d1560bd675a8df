package org.crosspatch.core.signalling.part;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Position;
import org.jspecify.annotations.Nullable;

/** A header or a body. The small ones are declared here. */
public sealed interface Part
        permits Part.Flag,
                Part.OwnContact,
                Part.PeerContact,
                Part.Redirect,
                Part.ResourcePriority,
                Part.RetryAfter,
                Part.Expires,
                Part.MinExpires,
                Part.RefusedUris,
                Part.PassedHeader,
                Part.Location,
                Part.NoAnswer,
                Part.EntityTag,
                Part.AutomaticAnswer,
                Warning,
                McpttInfo,
                MediaDescription,
                FloorReport,
                Regroup,
                Presence,
                Roster {
    enum Flag implements Part {
        /** Received only: Accept-Contact has the {@code g.3gpp.mcptt} tag. */
        ACCEPTS_MCPTT_TAG,
        /** Received only: Accept-Contact has {@code g.3gpp.icsi-ref} with the MCPTT service. */
        ACCEPTS_MCPTT_SERVICE,
        /** {@code P-Answer-State: Unconfirmed}. */
        UNCONFIRMED
    }

    /** Sent only: the gateway's Contact for a dialog, with the call's session identity as {@code gr}, and {@code isfocus} or not. */
    record OwnContact(String session, boolean focus) implements Part {}

    /** Received only: the peer's Contact URI with its parameters, and whether the header says {@code isfocus}. */
    record PeerContact(String uri, boolean focus) implements Part {}

    /** Sent only: the Contact of a 302. */
    record Redirect(McpttId target) implements Part {}

    /** One value of Resource-Priority, such as {@code mcpttp.15}, in lower case. */
    record ResourcePriority(String value) implements Part {}

    record RetryAfter(Duration delay) implements Part {}

    /** Seconds, up to {@link #FOREVER}. */
    record Expires(long seconds) implements Part {
        public static final long FOREVER = 4_294_967_295L;
    }

    record MinExpires(long seconds) implements Part {}

    /** Names a publication (RFC 3903): received as SIP-ETag, and sent as SIP-If-Match. */
    record EntityTag(String value) implements Part {}

    /** Sent only: a poc-settings body (RFC 4354) by which a client says that it answers calls automatically. */
    record AutomaticAnswer(String client) implements Part {}

    /** P-Refused-URI-List (RFC 5318): the group that is refused, and the members to invite in its place. */
    record RefusedUris(GroupId group, List<McpttId> members) implements Part {}

    /** Answer-Mode, Priv-Answer-Mode or Referred-By, which are copied from an INVITE to those it causes. */
    record PassedHeader(String name, String value) implements Part {}

    /**
     * A location-info body that holds a Report.
     *
     * @param xml as it came, to be passed on so; empty if it is to be written from the position
     * @param position absent if the Report has none that can be read
     */
    record Location(String xml, @Nullable Position position) implements Part {
        public Location(String xml) {
            this(xml, null);
        }
    }

    /**
     * Marks a response that the gateway's own stack made: 408 if the peer said nothing, 503 if it cannot be reached,
     * and 500 if the gateway could not send the request.
     *
     * @param why a clause such as "the connection to 192.0.2.1:5060 was refused"
     */
    record NoAnswer(String why) implements Part {}
}
