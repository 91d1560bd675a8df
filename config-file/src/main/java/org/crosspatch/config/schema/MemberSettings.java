package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.choice;
import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.integer;

import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.settings.Setting;

/** The keys of an MCPTT user who belongs to a group. */
public final class MemberSettings {
    public static final Setting<McpttId> ID = Setting.required("id", NameTypes.MCPTT_ID, "The user's MCPTT ID.");
    public static final Setting<Boolean> AFFILIATED = Setting.withDefault(
            "affiliated",
            flag(),
            "false",
            "Whether the user counts as affiliated until its own system says otherwise.");
    public static final Setting<Member.Right> MAY = Setting.list(
            "may",
            choice(Member.Right.class),
            "What the user may do; cancel is for other people's emergencies. Left out, it is initiate and join.");
    public static final Setting<Boolean> REQUIRED =
            Setting.withDefault("required", flag(), "false", "Whether a call waits for this user to answer.");
    public static final Setting<Boolean> MUST_BE_AFFILIATED = Setting.withDefault(
            "must-be-affiliated", flag(), "false", "Whether calls are refused while this user is not affiliated.");
    public static final Setting<Boolean> RECEIVE_ONLY =
            Setting.withDefault("receive-only", flag(), "false", "Whether the user may only listen.");
    public static final Setting<Integer> PRIORITY = Setting.withDefault(
            "priority", integer(0, 255), "0", "The user's highest floor priority, and its rank when a call is full.");
    public static final Setting<String> PARTICIPANT_TYPE = Setting.withDefault(
            "participant-type",
            NameTypes.JOB,
            Member.UNKNOWN_TYPE,
            "The user's job as the controlling server is told it, such as dispatcher.");

    public static final Section SECTION = new Section(
            "members",
            List.of(ID, AFFILIATED, MAY, REQUIRED, MUST_BE_AFFILIATED, RECEIVE_ONLY, PRIORITY, PARTICIPANT_TYPE),
            List.of());

    private MemberSettings() {}
}
