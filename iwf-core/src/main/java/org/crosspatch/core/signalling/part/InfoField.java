package org.crosspatch.core.signalling.part;

import java.util.List;
import org.crosspatch.core.address.McpttId;

/**
 * A child of {@code mcptt-Params}.
 *
 * @param wrapped whether its value is sent inside {@code mcpttURI}, {@code mcpttString} or {@code mcpttBoolean}
 */
public record InfoField<T>(String element, Class<T> type, boolean wrapped) {
    public static final InfoField<String> SESSION_TYPE = new InfoField<>("session-type", String.class, false);
    /** A group or a user, by the request. */
    public static final InfoField<McpttId> REQUEST_URI = new InfoField<>("mcptt-request-uri", McpttId.class, true);

    public static final InfoField<McpttId> CALLING_USER = new InfoField<>("mcptt-calling-user-id", McpttId.class, true);
    public static final InfoField<McpttId> CALLED_PARTY = new InfoField<>("mcptt-called-party-id", McpttId.class, true);
    public static final InfoField<McpttId> CALLING_GROUP =
            new InfoField<>("mcptt-calling-group-id", McpttId.class, true);
    public static final InfoField<Boolean> REQUIRED = new InfoField<>("required", Boolean.class, true);
    public static final InfoField<Boolean> EMERGENCY = new InfoField<>("emergency-ind", Boolean.class, true);
    public static final InfoField<Boolean> ALERT = new InfoField<>("alert-ind", Boolean.class, true);
    public static final InfoField<Boolean> IMMINENT_PERIL = new InfoField<>("imminentperil-ind", Boolean.class, true);
    public static final InfoField<Boolean> BROADCAST = new InfoField<>("broadcast-ind", Boolean.class, false);
    public static final InfoField<String> ORGANISATION = new InfoField<>("mc-org", String.class, false);
    public static final InfoField<String> FLOOR_STATE = new InfoField<>("floor-state", String.class, false);
    public static final InfoField<McpttId> ASSOCIATED_GROUP =
            new InfoField<>("associated-group-id", McpttId.class, false);
    public static final InfoField<McpttId> ORIGINATED_BY = new InfoField<>("originated-by", McpttId.class, true);
    public static final InfoField<String> CLIENT_ID = new InfoField<>("mcptt-client-id", String.class, true);
    public static final InfoField<Boolean> ALERT_RECEIVED = new InfoField<>("alert-ind-rcvd", Boolean.class, true);
    /** The children of {@code anyExt} as self-contained XML, which is passed on unread. */
    public static final InfoField<String> EXTENSIONS = new InfoField<>("anyExt", String.class, false);

    /** In the schema's order. */
    public static final List<InfoField<?>> ALL = List.of(
            SESSION_TYPE,
            REQUEST_URI,
            CALLING_USER,
            CALLED_PARTY,
            CALLING_GROUP,
            REQUIRED,
            EMERGENCY,
            ALERT,
            IMMINENT_PERIL,
            BROADCAST,
            ORGANISATION,
            FLOOR_STATE,
            ASSOCIATED_GROUP,
            ORIGINATED_BY,
            CLIENT_ID,
            ALERT_RECEIVED,
            EXTENSIONS);

    @Override
    public String toString() {
        return element;
    }
}
