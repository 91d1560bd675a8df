package org.crosspatch.p25;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.p25.IssiCapture;

/** A recorded exchange with another implementation: seconds, flow, direction and hex on each line. */
public final class Trace {
    /** @param independent whether the other implementation sent it, and not our script */
    public record Line(Duration time, String flow, boolean independent, String hex) {}

    private Trace() {}

    public static List<Line> read(String name) {
        return words(name)
                .map(words -> new Line(
                        Duration.ofMillis(Math.round(Double.parseDouble(words[0]) * 1000)),
                        words[1],
                        words[2].equals("<"),
                        words[3]))
                .toList();
    }

    /** Each line of a shared P25 file that is not a comment, split into words. */
    public static Stream<String[]> words(String name) {
        try {
            return Files.readAllLines(Shared.data("p25/" + name)).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" +"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hands over the independent lines, each at its own time. */
    public static void replay(String name, FakeChannelHost host, Consumer<Line> deliver) {
        for (Line line : read(name)) {
            if (line.independent()) {
                host.advance(line.time().minusNanos(host.loop().nanoTime()));
                deliver.accept(line);
            }
        }
    }

    /** The speech of the scripted calls: frames 18 onward of a capture of real equipment, one to a packet. */
    public static List<String> speech(int frames) {
        return Pcap.read(Shared.data("p25/issi-real-vhf-uhf.pcap")).stream()
                .map(Pcap.Datagram::payload)
                .flatMap(packet -> IssiCapture.speechIn(packet).stream())
                .skip(18)
                .limit(frames)
                .toList();
    }
}
