package org.crosspatch.trials.faults;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.radio.Loopback;

/**
 * Peers in a process of their own, to be frozen and killed. Each line of its input names one and asks something of it,
 * and is answered by a line.
 */
final class RemotePeers {
    static final List<String> PARTS = List.of("talks", "listens");

    private RemotePeers() {}

    /** Without arguments it is radio equipment. With the gateway's SIP port it is an MCPTT system. */
    public static void main(String[] arguments) throws IOException {
        Codecs.warmUp();
        Map<String, CallSide> ends = new HashMap<>();
        McpttSystem system = arguments.length == 0
                ? null
                : McpttSystem.start(
                        new InetSocketAddress(Loopback.HOST, Integer.parseInt(arguments[0])), GatewayRole.ours("iwf"));
        for (String part : PARTS) {
            if (system == null) {
                Stream.of(LinkKind.values()).forEach(kind -> ends.put(kind + "-" + part, kind.start()));
            } else {
                Stream.of(GatewayRole.values())
                        .forEach(role -> ends.put(role + "-" + part, role.party(system, role + "-" + part)));
            }
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String[] words = line.split(" ", -1);
            System.out.println(
                    words[0].equals("system")
                            ? String.join("\t", Objects.requireNonNull(system).settings())
                            : answer(Objects.requireNonNull(ends.get(words[0])), words));
        }
        System.exit(0);
    }

    private static Object answer(CallSide end, String[] words) {
        return switch (words[1]) {
            case "heard" -> end.heard().stream().map(String::valueOf).collect(Collectors.joining(" "));
            case "keyed" -> end.isKeyed();
            case "hearing" -> end.isHearing();
            case "channel" -> LinkKind.untuned(((RadioSide) end).far()).yaml(words[0]);
            default ->
                CompletableFuture.runAsync(
                        () -> end.talk(Integer.parseInt(words[2])), task -> new Thread(task).start());
        };
    }
}
