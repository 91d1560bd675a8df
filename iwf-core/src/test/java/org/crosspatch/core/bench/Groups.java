package org.crosspatch.core.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.ValueTypes;

/** Builds a group's configuration with the defaults that a file would give. */
public final class Groups {
    private final GroupId id;
    private final List<GroupConfig.Patch> patches = new ArrayList<>();
    private final List<Member> members = new ArrayList<>();
    private final List<RadioAddress> radios = new ArrayList<>();
    private final List<GroupId> constituents = new ArrayList<>();
    public int maxParticipants = 200;
    public int minimumToStart = 1;
    public int minimumAffiliated;
    public Duration maxDuration;
    public Duration emergencyTimeLimit = Duration.ofSeconds(20);
    public boolean proceedWithoutRequired = true;
    public boolean endsWithInitiator;
    public boolean disabled;
    public boolean chat;
    public boolean conferenceEvents = true;
    public boolean fetched;
    public boolean dualFloor = true;
    public GroupId regroupedInto;
    public GroupConfig.WhenRegrouped whenRegrouped = GroupConfig.WhenRegrouped.FORWARD;

    private Groups(GroupId id) {
        this.id = id;
    }

    public static Groups group(GroupId id) {
        return new Groups(id);
    }

    public Groups on(String... channels) {
        Stream.of(channels).forEach(channel -> patches.add(new GroupConfig.Patch(Bench.talkgroup(channel), false, 0)));
        return this;
    }

    public Groups on(Talkgroup talkgroup) {
        patches.add(new GroupConfig.Patch(talkgroup, false, 0));
        return this;
    }

    public Groups requiring(String channel) {
        patches.add(new GroupConfig.Patch(Bench.talkgroup(channel), true, 0));
        return this;
    }

    public Groups members(McpttId... users) {
        Stream.of(users).forEach(user -> member(user, ""));
        return this;
    }

    /** Traits are words: a right to add, {@code no-RIGHT}, {@code pN} for a priority, or a flag's name. */
    public Groups member(McpttId user, String traits) {
        List<String> words = List.of(traits.split(" "));
        Set<Member.Right> rights = new HashSet<>(Member.DEFAULT_RIGHTS);
        for (Member.Right right : Member.Right.values()) {
            if (words.contains(ValueTypes.spell(right))) {
                rights.add(right);
            } else if (words.contains("no-" + ValueTypes.spell(right))) {
                rights.remove(right);
            }
        }
        int priority = words.stream()
                .filter(word -> word.matches("p\\d+"))
                .mapToInt(word -> Integer.parseInt(word.substring(1)))
                .findFirst()
                .orElse(0);
        members.add(new Member(
                user,
                !words.contains("unaffiliated"),
                rights,
                words.contains("required"),
                words.contains("must-affiliate"),
                words.contains("receive-only"),
                priority,
                Member.UNKNOWN_TYPE));
        return this;
    }

    public Groups radios(int... numbers) {
        IntStream.of(numbers).forEach(number -> radios.add(new RadioAddress(Fleet.UNNAMED, new RadioId(number))));
        return this;
    }

    public Groups of(GroupId... groups) {
        constituents.addAll(List.of(groups));
        return this;
    }

    public Groups with(Consumer<Groups> change) {
        change.accept(this);
        return this;
    }

    public GroupConfig build() {
        GroupDocument.Rules rules = new GroupDocument.Rules(
                maxParticipants,
                minimumToStart,
                minimumAffiliated,
                Duration.ofSeconds(30),
                maxDuration,
                Duration.ofSeconds(5),
                proceedWithoutRequired,
                endsWithInitiator);
        GroupDocument document = new GroupDocument(
                List.copyOf(members),
                rules,
                disabled,
                chat,
                conferenceEvents,
                regroupedInto,
                List.copyOf(constituents));
        return new GroupConfig(
                id,
                List.copyOf(patches),
                document,
                fetched,
                whenRegrouped,
                emergencyTimeLimit,
                200,
                dualFloor,
                List.copyOf(radios));
    }
}
