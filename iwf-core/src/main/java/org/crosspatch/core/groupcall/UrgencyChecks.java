package org.crosspatch.core.groupcall;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.core.urgency.UrgencyState;

/** Whether a member may start or cancel an emergency, an imminent peril or an alert. */
public final class UrgencyChecks {
    private UrgencyChecks() {}

    /** TS 24.379 6.3.3.1.17. An emergency without {@code alert-ind} is let through rather than lost, and so is a false one beside peril. */
    public static Optional<Refusal> combination(McpttInfo info) {
        boolean hasPeril = info.get(InfoField.IMMINENT_PERIL).isPresent();
        boolean invalid = hasPeril && (info.get(InfoField.EMERGENCY).isPresent() || info.isTrue(InfoField.ALERT));
        return refusalIf(
                invalid,
                new Refusal(
                        403,
                        Warning.INVALID_COMBINATION,
                        "6.3.3.1.17",
                        "The request mixes imminent peril with an emergency or an alert. Report this to the maker of the client."));
    }

    /** 6.3.3.1.13.2 and 6.3.3.1.14. */
    public static Optional<Refusal> emergency(Member member, McpttInfo info) {
        return refusalIf(
                info.isTrue(InfoField.EMERGENCY) && !member.may(Member.Right.EMERGENCY),
                lacking(member, "make emergency calls", Member.Right.EMERGENCY, "6.3.3.1.13.2")
                        .with(McpttInfo.EMPTY.with(InfoField.EMERGENCY, false).with(InfoField.ALERT, false)));
    }

    /** 6.3.3.1.13.5. */
    public static Optional<Refusal> imminentPeril(Member member, McpttInfo info) {
        return refusalIf(
                info.isTrue(InfoField.IMMINENT_PERIL) && !member.may(Member.Right.IMMINENT_PERIL),
                lacking(member, "make imminent peril calls", Member.Right.IMMINENT_PERIL, "6.3.3.1.13.5")
                        .with(McpttInfo.EMPTY.with(InfoField.IMMINENT_PERIL, false)));
    }

    /** 10.1.1.4.2 step 12: a priority that neither the request nor the group's state accounts for. */
    public static Optional<Refusal> resourcePriority(Group group, Content content, PartnerSystem system) {
        Urgency claimed = Stream.of(Urgency.values())
                .filter(urgency -> content.has(urgency.resourcePriority(system)))
                .findFirst()
                .orElse(Urgency.NORMAL);
        boolean accounted = claimed == Urgency.NORMAL
                || Urgency.of(content.info()).compareTo(claimed) >= 0
                || group.urgency().level().compareTo(claimed) >= 0;
        return refusalIf(
                !accounted,
                new Refusal(
                        403,
                        null,
                        "10.1.1.4.2 step 12",
                        "The call has the Resource-Priority of an emergency or imminent peril, but is neither. Compare resource-priority of system "
                                + system.name() + " with that system's own settings."));
    }

    /** 6.3.3.1.13.1 and 6.3.3.1.13.3, for an alert in a MESSAGE. */
    public static Optional<Refusal> alert(Member member, McpttInfo info) {
        if (info.isTrue(InfoField.ALERT)) {
            return refusalIf(
                    !member.may(Member.Right.ALERT),
                    lacking(member, "send emergency alerts", Member.Right.ALERT, "6.3.3.1.13.1")
                            .with(McpttInfo.EMPTY.with(InfoField.ALERT, false)));
        }
        return refusalIf(
                info.isFalse(InfoField.ALERT) && !mayCancelAlert(member, info),
                lacking(member, "cancel the alerts of others", Member.Right.CANCEL, "6.3.3.1.13.3")
                        .with(McpttInfo.EMPTY.with(InfoField.ALERT, true)));
    }

    /** 6.3.3.1.13.4 and 6.3.3.1.13.6. */
    public static Optional<Refusal> cancellation(Group group, Member member, McpttInfo info) {
        UrgencyState state = group.urgency();
        InfoField<Boolean> indicator = state.isEmergency() ? InfoField.EMERGENCY : InfoField.IMMINENT_PERIL;
        return refusalIf(
                state.isCancelledBy(info) && !member.may(Member.Right.CANCEL) && !state.isOnlyDeclaredBy(member.id()),
                lacking(
                                member,
                                "cancel what others have declared",
                                Member.Right.CANCEL,
                                state.isEmergency() ? "6.3.3.1.13.4" : "6.3.3.1.13.6")
                        .with(McpttInfo.EMPTY.with(indicator, true)));
    }

    /**
     * The rights of a user in whose name a constituent group calls. Any client can name a constituent, so a user who is not
     * listed here may declare nothing, unless its system is trusted.
     */
    public static Member behindConstituent(Group group, McpttId user, PartnerSystem system) {
        boolean trusted = system.mutualAid() == PartnerSystem.MutualAid.TRUSTED;
        return group.member(user)
                .orElseGet(
                        () -> Member.unlisted(user, trusted ? Set.of(Member.Right.values()) : Member.DEFAULT_RIGHTS));
    }

    /** Whose rights apply to what a leg says for a user. None do where the leg is known to be a server's, which has checked them. */
    static Optional<Member> rightsOf(Group group, Leg leg, McpttId user) {
        return switch (leg.kind()) {
            case CLIENT ->
                group.member(user).or(() -> Optional.ofNullable(leg.peer().member()));
            case GROUP ->
                leg.calledIn()
                        ? Optional.of(behindConstituent(group, user, leg.peer().system()))
                        : Optional.empty();
            case SERVER, RADIO -> Optional.empty();
        };
    }

    static Optional<Refusal> ofReinvite(Group group, Member member, Content content, PartnerSystem system) {
        McpttInfo info = content.info();
        return combination(info)
                .or(() -> emergency(member, info))
                .or(() -> imminentPeril(member, info))
                .or(() -> cancellation(group, member, info))
                .or(() -> resourcePriority(group, content, system));
    }

    static boolean mayCancelAlert(Member member, McpttInfo info) {
        return member.may(Member.Right.CANCEL)
                || info.get(InfoField.ORIGINATED_BY).orElse(member.id()).equals(member.id());
    }

    private static Refusal lacking(Member member, String action, Member.Right right, String clause) {
        return new Refusal(
                403,
                null,
                clause,
                member.id() + " may not " + action + " in this group. If it should, add " + ValueTypes.spell(right)
                        + " to its may list.");
    }

    private static Optional<Refusal> refusalIf(boolean condition, Refusal refusal) {
        return condition ? Optional.of(refusal) : Optional.empty();
    }
}
