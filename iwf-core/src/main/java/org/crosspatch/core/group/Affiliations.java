package org.crosspatch.core.group;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.state.SavedState;

/** Which clients of which members are affiliated to one group, where that differs from the configuration. */
public final class Affiliations {
    public static final String ANY_CLIENT = "";
    /** The newest clients of one user that are kept. */
    static final int MAX_CLIENTS = 16;

    private final Map<McpttId, List<String>> published = new LinkedHashMap<>();

    List<String> clientsOf(Member member) {
        return published.getOrDefault(member.id(), member.affiliated() ? List.of(ANY_CLIENT) : List.of());
    }

    /** True if that changes anything. */
    public boolean set(McpttId user, List<String> clients) {
        List<String> distinct = clients.stream().distinct().toList();
        List<String> kept = List.copyOf(distinct.subList(Math.max(0, distinct.size() - MAX_CLIENTS), distinct.size()));
        return !kept.equals(published.put(user, kept));
    }

    public Stream<SavedState.Affiliated> saved(GroupId group) {
        return published.entrySet().stream()
                .map(entry -> new SavedState.Affiliated(group, entry.getKey(), entry.getValue()));
    }
}
