package org.crosspatch.sip.stack.transport;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.naming.NamingException;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.time.Loop;

/**
 * Finds a peer's servers (RFC 3263 4.2), on threads of its own. A name is waited for only once: from then on the last
 * answer is given while a new one is fetched, and it outlasts a failure of the name servers.
 */
final class Resolver implements AutoCloseable {
    private static final int MAX_LOOKUPS = 32;
    private static final int MAX_NAMES = 256;
    private static final int MAX_SERVERS = 16;
    private static final Duration FRESH = Duration.ofSeconds(30);
    private static final Duration FRESH_IF_UNKNOWN = Duration.ofSeconds(2);

    private record Found(List<InetSocketAddress> servers, boolean bySrv) {
        static final Found NOTHING = new Found(List.of(), false);
    }

    private record Entry(Found found, long staleNanos) {}

    private final Loop loop;
    private final Map<SipAddress, Entry> known = new LinkedHashMap<>();
    private final Map<SipAddress, List<Consumer<List<InetSocketAddress>>>> waiting = new HashMap<>();
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MAX_LOOKUPS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), new DefaultThreadFactory("sip-dns", true));
    private NameServers nameServers = NameServers.OF_THE_MACHINE;

    Resolver(Loop loop) {
        this.loop = loop;
    }

    void use(NameServers changed) {
        if (!changed.equals(nameServers)) {
            nameServers = changed;
            known.clear();
        }
    }

    boolean cannotKnow(String host) {
        return nameServers.cannotKnow(host);
    }

    /** Gives the servers, best first. Those who ask for one name are answered in the order they asked. */
    void resolve(SipAddress peer, Consumer<List<InetSocketAddress>> then) {
        Optional<InetAddress> literal = IpLiteral.parse(peer.host());
        Entry entry = known.get(peer);
        if (literal.isPresent()) {
            then.accept(List.of(new InetSocketAddress(literal.get(), portOf(peer))));
        } else if (entry == null) {
            fetch(peer, Found.NOTHING, List.of(then));
        } else {
            if (loop.nanoTime() - entry.staleNanos() >= 0) {
                fetch(peer, entry.found(), List.of());
            }
            then.accept(entry.found().servers());
        }
    }

    boolean isBusy() {
        return waiting.values().stream().anyMatch(askers -> !askers.isEmpty());
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void fetch(SipAddress peer, Found before, List<Consumer<List<InetSocketAddress>>> askers) {
        boolean underWay = waiting.containsKey(peer);
        waiting.computeIfAbsent(peer, name -> new ArrayList<>()).addAll(askers);
        if (underWay) {
            return;
        }
        NameServers asked = nameServers;
        try {
            threads.execute(() -> {
                Found found = lookUp(asked, peer, before);
                loop.execute(() -> answer(peer, found.servers().isEmpty() ? before : found));
            });
        } catch (RejectedExecutionException e) {
            answer(peer, before);
        }
    }

    private static Found lookUp(NameServers dns, SipAddress peer, Found before) {
        List<SrvRecord> services = List.of();
        try {
            services = peer.port() == 0 ? dns.services(peer) : List.of();
        } catch (NamingException e) {
            // Otherwise the name may be in the hosts file of a site that has no name server.
            if (before.bySrv()) {
                return before;
            }
        }
        List<SrvRecord> hosts = services.isEmpty()
                ? List.of(new SrvRecord(0, 0, portOf(peer), peer.host()))
                : SrvRecord.inOrderOfUse(services, ThreadLocalRandom.current());
        return new Found(
                hosts.stream()
                        .filter(host -> !host.target().isEmpty())
                        .limit(MAX_SERVERS)
                        .flatMap(host -> dns.addressesOf(host.target()).stream()
                                .map(address -> new InetSocketAddress(address, host.port())))
                        .distinct()
                        .limit(MAX_SERVERS)
                        .toList(),
                !services.isEmpty());
    }

    private static int portOf(SipAddress peer) {
        return peer.port() == 0 ? peer.transport().usualPort() : peer.port();
    }

    private void answer(SipAddress peer, Found found) {
        known.remove(peer);
        known.put(
                peer,
                new Entry(found, loop.nanoTime() + (found.servers().isEmpty() ? FRESH_IF_UNKNOWN : FRESH).toNanos()));
        if (known.size() > MAX_NAMES) {
            known.remove(known.keySet().iterator().next());
        }
        Objects.requireNonNull(waiting.remove(peer))
                .forEach(asker -> SipThread.runGuarded(() -> asker.accept(found.servers())));
    }
}
