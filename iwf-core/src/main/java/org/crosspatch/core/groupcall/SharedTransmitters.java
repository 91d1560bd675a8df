package org.crosspatch.core.groupcall;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.routing.Speaker;

/** Has the groups whose talkgroups share one transmitter take turns, so that nobody is granted a floor that radios cannot hear. */
public final class SharedTransmitters {
    private final Environment environment;
    private final Function<String, List<GroupSession>> groupsOnChannel;

    /** In the order in which they began to wait. */
    private final Set<GroupSession> waiting = new LinkedHashSet<>();

    private boolean reviewPending;

    public SharedTransmitters(Environment environment, Function<String, List<GroupSession>> groupsOnChannel) {
        this.environment = environment;
        this.groupsOnChannel = groupsOnChannel;
    }

    /** Why a talker must wait, if another group has one of its transmitters or was waiting first. It is then woken in its turn. */
    Optional<String> busy(GroupSession session, Speaker talker) {
        waiting.removeIf(other -> !other.equals(session) && !awaitsTransmitter(other));
        List<GroupSession> ahead =
                waiting.stream().takeWhile(other -> !other.equals(session)).toList();
        for (Talkgroup talkgroup : session.linkedTalkgroups()) {
            String channel = talkgroup.channel();
            if (!environment.media().sharesOneTransmitter(channel)
                    || Recipient.of(talkgroup).equals(talker.recipient())) {
                continue;
            }
            for (GroupSession other : groupsOnChannel.apply(channel)) {
                // A group in emergency takes the transmitter from any other that is not.
                boolean outranked = session.group().urgency().isEmergency()
                        && !other.group().urgency().isEmergency();
                if (!other.equals(session)
                        && !outranked
                        && (ahead.contains(other) || other.speech().transmitsOn(channel))) {
                    waiting.add(session);
                    return Optional.of("the transmitter of channel " + channel + " is taken by "
                            + other.group().id());
                }
            }
        }
        waiting.remove(session);
        return Optional.empty();
    }

    /** A group has stopped talking, or stopped waiting. */
    void review() {
        if (!waiting.isEmpty() && !reviewPending) {
            reviewPending = true;
            environment.loop().execute(() -> {
                reviewPending = false;
                waiting.removeIf(session -> !awaitsTransmitter(session));
                List.copyOf(waiting)
                        .forEach(session ->
                                session.call().ifPresent(call -> call.floor().onTransmitterFree()));
            });
        }
    }

    private static boolean awaitsTransmitter(GroupSession session) {
        return session.call().filter(call -> call.floor().awaitsTransmitter()).isPresent();
    }
}
