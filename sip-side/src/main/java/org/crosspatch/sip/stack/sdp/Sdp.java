package org.crosspatch.sip.stack.sdp;

import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.MalformedException;

/**
 * A session description. Reading forgives the order of lines, bare line feeds, and lines that are missing or unknown.
 *
 * @param lines the session's own lines, such as {@code c=IN IP4 192.0.2.1}
 */
public record Sdp(List<String> lines, List<SdpMedia> media) {
    public static final String TYPE = "application/sdp";
    public static final int MAX_LINES = 1000;

    public static Sdp parse(String text) throws MalformedException {
        List<String> all = text.replace("\uFEFF", "")
                .lines()
                .map(line -> Header.printable(line).strip())
                .filter(line -> !line.isEmpty())
                .limit(MAX_LINES + 1L)
                .toList();
        if (all.size() > MAX_LINES) {
            throw new MalformedException("The SDP has more than " + MAX_LINES + " lines");
        }
        if (all.isEmpty() || !all.get(0).startsWith("v=")) {
            throw new MalformedException("The SDP does not start with v=0");
        }
        Deque<SdpMedia> media = new ArrayDeque<>();
        int end = all.size();
        for (int i = end - 1; i > 0; i--) {
            if (all.get(i).startsWith("m=")) {
                media.addFirst(SdpMedia.parse(all.get(i), all.subList(i + 1, end)));
                end = i;
            }
        }
        return new Sdp(all.subList(0, end), List.copyOf(media));
    }

    /** A description whose media are all at one address. */
    public static Sdp of(String origin, InetAddress address, List<SdpMedia> media) {
        return new Sdp(List.of("v=0", "o=" + origin, "s=-", "c=" + connection(address), "t=0 0"), media);
    }

    /** An address as the {@code c=} and {@code o=} lines write it. */
    public static String connection(InetAddress address) {
        String literal = IpText.of(address);
        return (literal.contains(":") ? "IN IP6 " : "IN IP4 ") + literal;
    }

    /** The address or name in the {@code c=} line that applies to one of its media. */
    public Optional<String> host(SdpMedia of) {
        return Stream.concat(of.lines().stream(), lines.stream())
                .filter(line -> line.startsWith("c="))
                .findFirst()
                .map(line -> line.substring(line.lastIndexOf(' ') + 1).split("/", 2)[0]);
    }

    /** {@code sendrecv}, {@code sendonly}, {@code recvonly} or {@code inactive}. */
    public String direction(SdpMedia of) {
        return Stream.concat(of.lines().stream(), lines.stream())
                .filter(Set.of("a=sendrecv", "a=sendonly", "a=recvonly", "a=inactive")::contains)
                .findFirst()
                .orElse("a=sendrecv")
                .substring(2);
    }

    public Body toBody() {
        return Body.of(
                TYPE,
                Stream.concat(lines.stream(), media.stream().flatMap(SdpMedia::allLines))
                        .map(line -> Header.printable(line) + "\r\n")
                        .collect(Collectors.joining()));
    }
}
