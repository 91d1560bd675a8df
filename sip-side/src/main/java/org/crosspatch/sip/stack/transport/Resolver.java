package org.crosspatch.sip.stack.transport;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.time.Loop;

/** Looks names up on threads of their own. Those who ask for one name are answered in the order they asked. */
final class Resolver implements AutoCloseable {
    private static final int MAX_LOOKUPS = 32;

    private final Loop loop;
    private final Map<String, List<Consumer<Optional<InetAddress>>>> waiting = new HashMap<>();
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MAX_LOOKUPS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), new DefaultThreadFactory("sip-dns", true));

    Resolver(Loop loop) {
        this.loop = loop;
    }

    /** An IP address is answered before this returns. */
    void resolve(String host, Consumer<Optional<InetAddress>> then) {
        Optional<InetAddress> literal = IpLiteral.parse(host);
        if (literal.isPresent()) {
            then.accept(literal);
            return;
        }
        List<Consumer<Optional<InetAddress>>> askers = waiting.computeIfAbsent(host, name -> new ArrayList<>());
        askers.add(then);
        if (askers.size() == 1) {
            try {
                threads.execute(() -> {
                    Optional<InetAddress> found = lookUp(host);
                    loop.execute(() -> answer(host, found));
                });
            } catch (RejectedExecutionException e) {
                answer(host, Optional.empty());
            }
        }
    }

    boolean isBusy() {
        return !waiting.isEmpty();
    }

    static Optional<InetAddress> lookUp(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host)).findFirst();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void answer(String host, Optional<InetAddress> found) {
        Objects.requireNonNull(waiting.remove(host)).forEach(asker -> SipThread.runGuarded(() -> asker.accept(found)));
    }
}
