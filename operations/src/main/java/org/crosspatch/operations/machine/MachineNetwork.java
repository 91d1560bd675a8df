package org.crosspatch.operations.machine;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The machine's own IPv4 settings, which only the appliance image lets the pages change. Requests go to its root helper,
 * whose script describes them and checks every value.
 *
 * @param socket the helper's; absent on a machine without one
 */
public record MachineNetwork(@Nullable Path socket) {
    private static final long TIMEOUT_SECONDS = 30;
    private static final String NONE = "-";
    private static final String DHCP = "dhcp";
    private static final String REFUSED = "refused ";
    private static final Pattern WORD = Pattern.compile("[\\w./:-]{1,100}");
    private static final int MAX_LISTED = 8;

    /**
     * What one port is told to use.
     *
     * @param addresses each with its prefix length; none means DHCP
     * @param router empty for none
     */
    public record Settings(List<String> addresses, String router, List<String> nameServers, List<String> timeServers) {}

    /** One socket at the back of the machine, with the addresses that it has now. */
    public record Port(
            String name, String hardwareAddress, boolean hasLink, List<String> addresses, Settings settings) {}

    /** New settings, which are undone unless they are confirmed in time. */
    public record Trial(String port, Duration left) {}

    public record State(List<Port> ports, @Nullable Trial trial) {}

    public static MachineNetwork fromEnvironment() {
        String path = System.getenv("CROSSPATCH_NETWORK_HELPER");
        return new MachineNetwork(path == null ? null : Path.of(path));
    }

    /** Empty on a machine whose network is its administrator's business. */
    public Optional<State> state() throws RefusedException {
        if (socket == null) {
            return Optional.empty();
        }
        List<Port> ports = new ArrayList<>();
        Trial trial = null;
        for (String line : ask("show")) {
            List<String> words = List.of(line.split(" ", -1));
            if (words.get(0).equals("trial")) {
                trial = new Trial(words.get(1), Duration.ofSeconds(Math.max(0, Long.parseLong(words.get(2)))));
            } else {
                ports.add(port(words));
            }
        }
        return Optional.of(new State(ports, trial));
    }

    /** Returns a moment before the settings take effect. */
    public void tryOut(String port, Settings settings) throws RefusedException {
        ask(String.join(
                " ",
                "try",
                word(List.of(port)),
                settings.addresses().isEmpty() ? DHCP : word(settings.addresses()),
                settings.router().isEmpty() ? NONE : word(List.of(settings.router())),
                word(settings.nameServers()),
                word(settings.timeServers())));
    }

    public void confirm() throws RefusedException {
        ask("confirm");
    }

    public void revert() throws RefusedException {
        ask("revert");
    }

    private static Port port(List<String> words) {
        Settings settings = new Settings(
                list(words.get(5)), String.join("", list(words.get(6))), list(words.get(7)), list(words.get(8)));
        return new Port(words.get(1), words.get(2), words.get(3).equals("up"), list(words.get(4)), settings);
    }

    private static List<String> list(String word) {
        return word.equals(NONE) || word.equals(DHCP) ? List.of() : List.of(word.split(",", -1));
    }

    private static String word(List<String> values) throws RefusedException {
        if (values.size() > MAX_LISTED || !values.stream().allMatch(WORD.asMatchPredicate())) {
            throw new RefusedException(
                    Reason.INVALID,
                    "A field holds something other than addresses, or too many. Write them like 192.0.2.10, with commas between.");
        }
        return values.isEmpty() ? NONE : String.join(",", values);
    }

    /** Gives the lines before the last. */
    private List<String> ask(String request) throws RefusedException {
        if (socket == null) {
            throw new RefusedException(
                    Reason.NOT_FOUND, "This machine's network is set with its own tools. Ask its administrator.");
        }
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS).execute(() -> abort(channel));
            channel.write(StandardCharsets.UTF_8.encode(request + "\n"));
            BufferedReader answer = new BufferedReader(Channels.newReader(channel, StandardCharsets.UTF_8));
            List<String> lines = new ArrayList<>();
            for (String line = answer.readLine(); !"ok".equals(line); line = answer.readLine()) {
                if (line == null) {
                    throw new IOException("it stopped early");
                }
                if (line.startsWith(REFUSED)) {
                    throw new RefusedException(Reason.INVALID, line.substring(REFUSED.length()));
                }
                lines.add(line);
            }
            return lines;
        } catch (IOException e) {
            throw new RefusedException(
                    Reason.UNAVAILABLE,
                    "The network helper does not answer ("
                            + Objects.requireNonNullElse(e.getMessage(), "it took too long")
                            + "). Try again, and then restart the machine.");
        }
    }

    private static void abort(SocketChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
