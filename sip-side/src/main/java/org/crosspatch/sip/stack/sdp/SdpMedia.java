package org.crosspatch.sip.stack.sdp;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.message.MalformedException;

/**
 * One {@code m=} line and the lines under it.
 *
 * @param port 0 if the stream is declined
 */
public record SdpMedia(String type, int port, String protocol, List<String> formats, List<String> lines) {
    private static final Pattern MEDIA_LINE = Pattern.compile("m= *(\\S+) +(\\d{1,5})(?:/\\d+)? +(\\S+) +(.+)");
    private static final int MAX_PORT = 65_535;

    /** As many as RTP has payload types. */
    private static final int MAX_FORMATS = 128;

    static SdpMedia parse(String mediaLine, List<String> lines) throws MalformedException {
        Matcher fields = MEDIA_LINE.matcher(mediaLine);
        if (!fields.matches() || Integer.parseInt(fields.group(2)) > MAX_PORT) {
            throw new MalformedException("An SDP m= line lacks a valid port, protocol or format");
        }
        List<String> formats = List.of(fields.group(4).split(" +", MAX_FORMATS + 1));
        if (formats.size() > MAX_FORMATS) {
            throw new MalformedException("An SDP m= line has more than " + MAX_FORMATS + " formats");
        }
        return new SdpMedia(
                fields.group(1), Integer.parseInt(fields.group(2)), fields.group(3), formats, List.copyOf(lines));
    }

    /** The value of the first {@code a=name:value} line. */
    public Optional<String> attribute(String name) {
        return after("a=" + name + ":").findFirst();
    }

    /** The value of an attribute that names a format first, as {@code rtpmap} and {@code fmtp} do. */
    public Optional<String> attribute(String name, String format) {
        return after("a=" + name + ":")
                .map(value -> value.split(" +", 2))
                .filter(pair -> pair.length == 2 && pair[0].equalsIgnoreCase(format))
                .map(pair -> pair[1])
                .findFirst();
    }

    /** The line that declines this one in an answer (RFC 3264 section 6). */
    public SdpMedia declined() {
        return new SdpMedia(type, 0, protocol, formats, List.of());
    }

    Stream<String> allLines() {
        return Stream.concat(
                Stream.of("m=" + type + " " + port + " " + protocol + " " + String.join(" ", formats)), lines.stream());
    }

    private Stream<String> after(String prefix) {
        return lines.stream()
                .filter(line -> line.regionMatches(true, 0, prefix, 0, prefix.length()))
                .map(line -> line.substring(prefix.length()).strip());
    }
}
