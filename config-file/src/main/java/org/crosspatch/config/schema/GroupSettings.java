package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.choice;
import static org.crosspatch.core.settings.ValueTypes.duration;
import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.integer;
import static org.crosspatch.core.settings.ValueTypes.spell;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.settings.Setting;

/** The keys of a group. */
public final class GroupSettings {
    /** Where a group's members and rules come from. */
    public enum DocumentSource {
        FILE,
        SERVER
    }

    /** What becomes of a call whose required members have not answered in time. */
    public enum WithoutRequired {
        PROCEED,
        ABANDON
    }

    private static final GroupDocument.Rules RULES = GroupDocument.Rules.DEFAULTS;
    private static final int MOST_USERS = 10_000;

    public static final Setting<GroupId> ID = Setting.required(
            "id", NameTypes.GROUP_ID, "Its MCPTT group ID. The domain says whether the gateway or a partner owns it.");
    public static final Setting<DocumentSource> DOCUMENT = Setting.withDefault(
            "document",
            choice(DocumentSource.class),
            "file",
            "Whether its members and rules come from this file or from a group management server.");
    public static final Setting<String> DOCUMENT_FROM = Setting.optional(
            "document-from", NameTypes.NAME, "The system whose group server to ask, if more than one could be meant.");
    public static final Setting<Boolean> DISABLED =
            Setting.withDefault("disabled", flag(), "false", "Whether every call on it is refused.");
    public static final Setting<Boolean> CHAT =
            Setting.withDefault("chat", flag(), "false", "Whether members join by themselves instead of being called.");
    public static final Setting<Boolean> CONFERENCE_EVENTS =
            Setting.withDefault("conference-events", flag(), "true", "Whether members may see who is in a call.");
    public static final Setting<Integer> MAX_PARTICIPANTS = Setting.withDefault(
            "max-participants",
            integer(1, MOST_USERS),
            String.valueOf(RULES.maxParticipants()),
            "The most MCPTT users in one call. Radios do not count.");
    public static final Setting<Integer> MINIMUM_TO_START = Setting.withDefault(
            "minimum-to-start",
            integer(0, MOST_USERS),
            String.valueOf(RULES.minimumToStart()),
            "How many must answer before the caller may talk. A linked channel counts as one.");
    public static final Setting<Integer> MINIMUM_AFFILIATED = Setting.withDefault(
            "minimum-affiliated",
            integer(0, MOST_USERS),
            String.valueOf(RULES.minimumAffiliated()),
            "Calls are refused while fewer members are affiliated.");
    public static final Setting<Duration> HANG_TIME = Setting.withDefault(
            "hang-time",
            duration(Duration.ofMillis(100), Duration.ofDays(1)),
            spell(RULES.hangTime()),
            "How long a call lasts with nobody talking (T4).");
    public static final Setting<Duration> MAX_DURATION = Setting.optional(
            "max-duration",
            duration(Duration.ofSeconds(1), Duration.ofDays(30)),
            "The longest call (TNG3). Left out, there is no limit.");
    public static final Setting<Duration> REQUIRED_TIMEOUT = Setting.withDefault(
            "required-timeout",
            duration(Duration.ofMillis(100), Duration.ofMinutes(2)),
            spell(RULES.requiredTimeout()),
            "How long required members have to answer (TNG1).");
    public static final Setting<WithoutRequired> WITHOUT_REQUIRED = Setting.withDefault(
            "without-required", choice(WithoutRequired.class), "proceed", "What becomes of the call if they do not.");
    public static final Setting<Boolean> ENDS_WITH_INITIATOR = Setting.withDefault(
            "ends-with-initiator", flag(), "false", "Whether a call ends when the user who started it leaves.");
    public static final Setting<Duration> EMERGENCY_TIME_LIMIT = Setting.withDefault(
            "emergency-time-limit",
            duration(Duration.ofSeconds(1), Duration.ofDays(1)),
            spell(GroupConfig.DEFAULT_EMERGENCY_TIME_LIMIT),
            "When an emergency that nobody cancels ends (TNG2).");
    public static final Setting<Integer> PRE_EMPTIVE_PRIORITY = Setting.withDefault(
            "pre-emptive-priority",
            integer(1, 255),
            String.valueOf(GroupConfig.DEFAULT_PRE_EMPTIVE_PRIORITY),
            "The floor priority from which a request interrupts a talker below it.");
    public static final Setting<Boolean> DUAL_FLOOR = Setting.withDefault(
            "dual-floor",
            flag(),
            "true",
            "Whether someone who interrupts a radio that cannot be stopped goes on hearing that radio.");
    public static final Setting<GroupId> REGROUPED_INTO = Setting.optional(
            "regrouped-into",
            NameTypes.GROUP_ID,
            "The temporary group that it is part of. Normally this is learnt from the partner.");
    public static final Setting<GroupConfig.WhenRegrouped> WHEN_REGROUPED = Setting.withDefault(
            "when-regrouped",
            choice(GroupConfig.WhenRegrouped.class),
            "forward",
            "Whether a member's call on it then goes to the temporary group or is refused.");
    public static final Setting<GroupId> CONSTITUENTS = Setting.list(
            "constituents", NameTypes.GROUP_ID, "The groups that it joins, if it is a temporary group itself.");
    public static final Setting<RadioName> RADIOS = Setting.list(
            "radios",
            RadioName.TYPE,
            "In a partner's group, the radios to affiliate before they are first heard: 43981, or with a fleet, utility/43981.");

    public static final Section SECTION = new Section(
            "groups",
            List.of(
                    ID,
                    DOCUMENT,
                    DOCUMENT_FROM,
                    DISABLED,
                    CHAT,
                    CONFERENCE_EVENTS,
                    MAX_PARTICIPANTS,
                    MINIMUM_TO_START,
                    MINIMUM_AFFILIATED,
                    HANG_TIME,
                    MAX_DURATION,
                    REQUIRED_TIMEOUT,
                    WITHOUT_REQUIRED,
                    ENDS_WITH_INITIATOR,
                    EMERGENCY_TIME_LIMIT,
                    PRE_EMPTIVE_PRIORITY,
                    DUAL_FLOOR,
                    REGROUPED_INTO,
                    WHEN_REGROUPED,
                    CONSTITUENTS,
                    RADIOS),
            List.of(TalkgroupSettings.SECTION, MemberSettings.SECTION));

    private GroupSettings() {}
}
