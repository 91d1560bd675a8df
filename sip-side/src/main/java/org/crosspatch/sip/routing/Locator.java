package org.crosspatch.sip.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.SipDialog;

/** Lists the servers that a request may go to, without letting a slow name server hold up a call. Its lists are never empty. */
record Locator(SipEndpoint endpoint) {
    private static final Duration NEXT_HOP_WAIT = Duration.ofSeconds(1);
    /** Short, because the neighbour is nearly always as good. */
    private static final Duration ROUTER_WAIT = Duration.ofMillis(300);

    /** A name that is unknown or late stays in the list as it is, and fails or is waited for in its turn. */
    void ofNextHops(List<Hop> hops, Consumer<List<Hop>> then) {
        locate(
                hops,
                NEXT_HOP_WAIT,
                found -> then.accept(hops.stream()
                        .flatMap(hop -> found.getOrDefault(hop, List.of(hop)).stream())
                        .distinct()
                        .toList()));
    }

    /** The servers of a named first route, and then the neighbour. If the neighbour is one of them it comes first: it knows the dialog. */
    void ofDialog(SipDialog dialog, Consumer<List<Hop>> then) {
        Hop neighbour = dialog.hop();
        Optional<Hop> named = dialog.namedRouter()
                .filter(hop -> !endpoint.isUnknowable(hop.address().host()));
        if (named.isEmpty()) {
            then.accept(List.of(neighbour));
            return;
        }
        Hop router = named.get();
        locate(List.of(router), ROUTER_WAIT, found -> {
            List<Hop> servers = new ArrayList<>(found.getOrDefault(router, List.of()));
            boolean isOne = servers.removeIf(server -> isNeighbour(
                    server.address(), neighbour.address(), router.address().port() == 0));
            servers.add(isOne ? 0 : servers.size(), neighbour);
            then.accept(servers);
        });
    }

    private static boolean isNeighbour(SipAddress server, SipAddress neighbour, boolean portLeftOut) {
        return server.equals(neighbour)
                || (portLeftOut
                        && server.host().equals(neighbour.host())
                        && server.port() == server.transport().usualPort());
    }

    /** Gives what is known once all have been looked up, or the time is over. */
    private void locate(List<Hop> hops, Duration limit, Consumer<Map<Hop, List<Hop>>> then) {
        Map<Hop, List<Hop>> found = new HashMap<>();
        List<Hop> awaited = new ArrayList<>(hops);
        Timer deadline = new Timer(endpoint.loop());
        for (Hop hop : hops) {
            endpoint.locate(hop, servers -> {
                if (!servers.isEmpty()) {
                    found.put(hop, servers);
                }
                awaited.remove(hop);
                if (awaited.isEmpty() && deadline.isRunning()) {
                    deadline.stop();
                    then.accept(found);
                }
            });
        }
        if (awaited.isEmpty()) {
            then.accept(found);
        } else {
            deadline.start(limit, () -> then.accept(found));
        }
    }
}
