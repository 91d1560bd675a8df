package org.crosspatch.core.procedure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.directory.Directory;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.groupcall.GroupSession;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.state.SavedState;

/** Learning by MESSAGE that our groups, or a partner's that has radios, have joined or left a partner's temporary group (TS 24.379 16.2.4). */
final class Regroups {
    private static final String CLAUSE = "16.2.4";
    /** Removed temporary groups that are remembered, to tell a late caller what became of them. */
    private static final int MAX_REMOVED = 256;

    private final Environment environment;
    private final Directory directory;
    private final Set<McpttId> removed = new LinkedHashSet<>();

    Regroups(Environment environment, Directory directory) {
        this.environment = environment;
        this.directory = directory;
    }

    boolean wasRemoved(McpttId temporaryGroup) {
        return removed.contains(temporaryGroup);
    }

    void onMessage(Request request, Regroup regroup, Consumer<Response> respond) {
        GroupId temporary = regroup.temporaryGroup();
        List<Group> groups = (regroup.create()
                        ? named(request, regroup)
                        : directory.all().stream()
                                .map(GroupSession::group)
                                .filter(group -> group.regroupedInto().equals(Optional.of(temporary))))
                .filter(group -> isOurs(group) || isFromOwner(request, group))
                .toList();
        // A partner needs nobody's leave to regroup its own groups, into any system's temporary group.
        if (!groups.isEmpty() && groups.stream().noneMatch(this::isOurs) && !environment.isOurs(temporary.domain())) {
            accept(groups, regroup, respond);
            return;
        }
        Optional<PartnerSystem> system = environment.partners().speakingFor(temporary.uri(), request);
        Optional<Refusal> refusal = Checks.firstRefusal(
                () -> system.isPresent() ? Checks.PASS : Optional.of(Checks.untrusted(request, environment.partners())),
                () -> Checks.unless(
                        system.orElseThrow().mutualAid() != PartnerSystem.MutualAid.NONE
                                && !environment.isOurs(temporary.domain()),
                        403,
                        null,
                        CLAUSE,
                        "System " + system.orElseThrow().name() + " may not regroup the gateway's groups into "
                                + temporary + ". It needs mutual-aid, and a temporary group of its own."),
                () -> regroup.create() && groups.isEmpty()
                        ? Optional.of(Checks.unknownGroup(
                                regroup.groups().stream().findFirst().map(GroupId::uri)))
                        : Checks.PASS,
                () -> groups.stream()
                        .filter(group -> isOurs(group)
                                && !group.regroupedInto().orElse(temporary).equals(temporary))
                        .findFirst()
                        .map(group -> new Refusal(
                                403,
                                Warning.REGROUPED,
                                CLAUSE,
                                group.id() + " is already part of "
                                        + group.regroupedInto().orElseThrow() + ". Take it out of that one first.")));
        if (refusal.isPresent()) {
            environment.refuse(groups.isEmpty() ? null : groups.get(0).id(), refusal.get(), respond);
            return;
        }
        accept(groups, regroup, respond);
    }

    /** Sends a member the MESSAGE that it has missed, if its group is regrouped by one. */
    void remind(Group group, McpttId user) {
        group.learntRegroup()
                .ifPresent(learnt -> tell(
                        user,
                        group,
                        new Regroup(true, learnt.temporaryGroup(), learnt.preconfiguredGroup(), List.of(group.id()))));
    }

    private void accept(List<Group> groups, Regroup regroup, Consumer<Response> respond) {
        respond.accept(Response.of(200));
        groups.forEach(group -> apply(group, regroup));
        groups.forEach(group -> directory.find(group.id().uri()).ifPresent(GroupSession::onRegroupChanged));
        directory.save();
    }

    private Stream<Group> named(Request request, Regroup regroup) {
        McpttInfo info = request.content().info();
        // A MESSAGE to a radio names its group as the calling one.
        Stream<McpttId> calling =
                info.get(InfoField.CALLING_GROUP).filter(id -> !environment.isOurs(id.domain())).stream();
        return Stream.of(regroup.groups().stream().map(GroupId::uri), info.get(InfoField.REQUEST_URI).stream(), calling)
                .flatMap(ids -> ids)
                .distinct()
                .filter(id -> !id.equals(regroup.temporaryGroup().uri()))
                .flatMap(id -> directory.find(id).stream())
                .map(GroupSession::group);
    }

    private boolean isOurs(Group group) {
        return environment.isOurs(group.id().domain());
    }

    private boolean isFromOwner(Request request, Group group) {
        return environment.partners().speakingFor(group.id().uri(), request).isPresent();
    }

    private void apply(Group group, Regroup regroup) {
        GroupId temporary = regroup.temporaryGroup();
        removed.remove(temporary.uri());
        if (regroup.create()) {
            group.regroup(new SavedState.Regrouped(group.id(), temporary, regroup.preconfiguredGroup()));
        } else {
            group.removeRegroup(temporary);
            removed.add(temporary.uri());
            if (removed.size() > MAX_REMOVED) {
                removed.remove(removed.iterator().next());
            }
        }
        boolean lacksDocument = regroup.create()
                && regroup.preconfiguredGroup() != null
                && isOurs(group)
                && group.preconfigured().isEmpty();
        environment.record(
                GroupEvent.Kind.REGROUPED,
                group.id(),
                "The group is " + (regroup.create() ? "now" : "no longer") + " part of " + temporary + "."
                        + (lacksDocument
                                ? " The gateway has no group " + regroup.preconfiguredGroup()
                                        + ", so the group's own rules apply. Add it to use that one's."
                                : ""));
        group.affiliatedMembers()
                .forEach(member -> tell(
                        member.id(),
                        group,
                        new Regroup(regroup.create(), temporary, regroup.preconfiguredGroup(), List.of(group.id()))));
    }

    private void tell(McpttId member, Group group, Regroup regroup) {
        McpttInfo info = McpttInfo.EMPTY
                .with(InfoField.REQUEST_URI, member)
                .with(InfoField.CALLING_GROUP, group.id().uri());
        // A member that misses it is told by warning 148 when it next calls.
        environment
                .partners()
                .toUser(member)
                .ifPresent(route -> environment
                        .signalling()
                        .send(Request.Method.MESSAGE, route.destination(), Content.of(info, regroup), response -> {}));
    }
}
