package org.crosspatch.core.groupcall;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;

/** Names those whom a group's speech and emergencies should reach. */
record Recipients(Environment environment, Group group) {
    /** A member, or the server of a constituent group. */
    Recipient of(McpttId party) {
        GroupId asGroup = new GroupId(party);
        return group.remoteConstituents().contains(asGroup)
                ? server(asGroup)
                : new Recipient(
                        Recipient.Kind.MEMBER,
                        party.uri(),
                        nameOf(environment.partners().serving(party)));
    }

    Recipient server(GroupId id) {
        return new Recipient(
                Recipient.Kind.SERVER,
                id.toString(),
                nameOf(environment.partners().ofDomain(id.domain())));
    }

    /** None while the group lends them to a local temporary group. */
    List<Talkgroup> talkgroups() {
        return group.host().equals(group)
                ? group.patches().stream().map(GroupConfig.Patch::talkgroup).toList()
                : List.of();
    }

    static Loss linkDown(Talkgroup talkgroup) {
        return new Loss(
                Loss.Cause.LINK_DOWN,
                "The link of channel " + talkgroup.channel() + " was down.",
                "See that channel's alarm.");
    }

    private static String nameOf(Optional<PartnerSystem> system) {
        return system.map(PartnerSystem::name).orElse("");
    }
}
