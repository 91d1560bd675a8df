package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.integer;

import java.util.List;
import org.crosspatch.core.settings.Setting;

/** The keys of a talkgroup that belongs to a group. */
public final class TalkgroupSettings {
    public static final Setting<String> CHANNEL =
            Setting.required("channel", NameTypes.NAME, "The name of the channel that carries it.");
    public static final Setting<Integer> ID = Setting.optional(
            "id",
            integer(0, Integer.MAX_VALUE),
            "Its number. Leave it out on a channel that has none, such as an analog one.");
    public static final Setting<Boolean> REQUIRED =
            Setting.withDefault("required", flag(), "false", "Whether a call needs this channel's link to be up.");
    public static final Setting<Integer> PRIORITY = Setting.withDefault(
            "priority", integer(0, 255), "0", "The floor priority of its radios; 255 is the highest.");

    public static final Section SECTION =
            new Section("talkgroups", List.of(CHANNEL, ID, REQUIRED, PRIORITY), List.of());

    private TalkgroupSettings() {}
}
