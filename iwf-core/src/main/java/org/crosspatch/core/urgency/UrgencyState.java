package org.crosspatch.core.urgency;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.jspecify.annotations.Nullable;

/** A group's in-progress emergency or imminent peril state, who declared it, and the alerts, which outlive both. */
public final class UrgencyState {
    /** The newest users that are remembered in each set, so that a faulty link cannot fill the memory. */
    private static final int MAX_USERS = 1000;

    private final Set<McpttId> declarers = new LinkedHashSet<>();
    private final Set<McpttId> alerts = new LinkedHashSet<>();
    private Urgency level = Urgency.NORMAL;
    private @Nullable McpttId changedBy;

    public Urgency level() {
        return level;
    }

    public boolean isEmergency() {
        return level == Urgency.EMERGENCY;
    }

    /** Who last declared the present level, or brought it about. */
    public Optional<McpttId> changedBy() {
        return Optional.ofNullable(changedBy);
    }

    public List<McpttId> declarers() {
        return List.copyOf(declarers);
    }

    public Urgency declaredBy(McpttId user) {
        return declarers.contains(user) ? level : Urgency.NORMAL;
    }

    /** Whether the state is this user's alone, and so its own to cancel. */
    public boolean isOnlyDeclaredBy(McpttId user) {
        return declarers.equals(Set.of(user));
    }

    public void change(Urgency newLevel, @Nullable McpttId user) {
        level = newLevel;
        changedBy = user;
        declarers.clear();
        if (user != null && newLevel != Urgency.NORMAL) {
            declarers.add(user);
        }
    }

    /** Another user declares the level that the group is at. True if it had not. */
    public boolean addDeclarer(McpttId user) {
        boolean added = addBounded(declarers, user);
        changedBy = added ? user : changedBy;
        return added;
    }

    public boolean hasAlert(McpttId user) {
        return alerts.contains(user);
    }

    public List<McpttId> alerts() {
        return List.copyOf(alerts);
    }

    /** True if that changes anything. */
    public boolean setAlert(McpttId user, boolean raised) {
        return raised ? addBounded(alerts, user) : alerts.remove(user);
    }

    private static boolean addBounded(Set<McpttId> users, McpttId user) {
        boolean added = users.add(user);
        if (users.size() > MAX_USERS) {
            users.remove(users.iterator().next());
        }
        return added;
    }

    /** Whether a body says that the present emergency or imminent peril is over. */
    public boolean isCancelledBy(McpttInfo info) {
        return level() != Urgency.NORMAL
                && info.isFalse(isEmergency() ? InfoField.EMERGENCY : InfoField.IMMINENT_PERIL);
    }
}
