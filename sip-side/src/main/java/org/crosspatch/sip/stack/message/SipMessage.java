package org.crosspatch.sip.stack.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable request or response. Headers stay the text that was written, so that any value passes in both
 * directions: {@code Expires: 4294967295} and {@code Priority: 4;a} are beyond JAIN-SIP's typed headers.
 */
public final class SipMessage {
    private static final Pattern STATUS_LINE = Pattern.compile("(?i)SIP/2\\.0 +([1-6]\\d\\d)(?: .*)?");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    private final String startLine;
    private final List<Header> headers;
    private final byte[] body;
    private volatile @Nullable List<Body> parts;

    SipMessage(String startLine, List<Header> headers, byte[] body) {
        this.startLine = Header.printable(startLine).strip();
        this.headers = List.copyOf(headers);
        this.body = body;
    }

    public static SipMessage request(String method, String requestUri) {
        return new SipMessage(method + " " + requestUri + " SIP/2.0", List.of(), new byte[0]);
    }

    public static SipMessage response(int status, String reason) {
        return new SipMessage("SIP/2.0 " + status + " " + reason, List.of(), new byte[0]);
    }

    public String startLine() {
        return startLine;
    }

    public boolean isRequest() {
        return !startLine.regionMatches(true, 0, "SIP/", 0, 4);
    }

    /** A request's method, or that of the request which a response answers. */
    public String method() {
        return isRequest() ? word(startLine, 0) : word(header("CSeq").orElse(""), 1);
    }

    public String requestUri() {
        return word(startLine, 1);
    }

    /** A response's status; 0 for anything else. */
    public int status() {
        Matcher line = STATUS_LINE.matcher(startLine);
        return line.matches() ? Integer.parseInt(line.group(1)) : 0;
    }

    /** A response's reason phrase. */
    public String reason() {
        String[] words = startLine.split(" +", 3);
        return words.length < 3 ? "" : words[2];
    }

    public boolean isSuccess() {
        return status() / 100 == 2;
    }

    /** Whether this response was made up here, because the peer was silent or the request did not reach it. */
    public boolean isLocal() {
        return header("Via").isEmpty();
    }

    public String callId() {
        return header("Call-ID").orElse("");
    }

    /** The CSeq number. */
    public long sequence() {
        return parseNumber(word(header("CSeq").orElse(""), 0)).orElse(0L);
    }

    /** The tag of From or To; empty if there is none. */
    public String tag(String header) {
        return header(header)
                .flatMap(text -> HeaderValue.parse(text).parameter("tag"))
                .orElse("");
    }

    public List<Header> headers() {
        return headers;
    }

    /** The lines with this name, in order. */
    public List<Header> headers(String name) {
        return headers.stream().filter(header -> header.is(name)).toList();
    }

    /** The whole text of the first line with this name. */
    public Optional<String> header(String name) {
        for (Header header : headers) {
            if (header.is(name)) {
                return Optional.of(header.value());
            }
        }
        return Optional.empty();
    }

    /** Every item of a header, whether they come on lines of their own or in comma lists. */
    public List<HeaderValue> values(String name) {
        List<HeaderValue> items = new ArrayList<>();
        for (Header header : headers) {
            if (header.is(name)) {
                items.addAll(HeaderValue.parseList(header.value()));
            }
        }
        return Collections.unmodifiableList(items);
    }

    public Optional<HeaderValue> value(String name) {
        List<HeaderValue> items = values(name);
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(0));
    }

    /** Whether a header such as Supported or Allow lists a token. */
    public boolean lists(String name, String token) {
        return values(name).stream().anyMatch(item -> item.value().equalsIgnoreCase(token));
    }

    /** A header's value if it is a whole number. */
    public Optional<Long> number(String name) {
        return value(name).flatMap(item -> parseNumber(item.value()));
    }

    public static Optional<Long> parseNumber(String text) {
        return DIGITS.matcher(text).matches() ? Optional.of(Long.parseLong(text)) : Optional.empty();
    }

    /** The body's parts: none, the one body, or those of a multipart. */
    public List<Body> bodies() throws MalformedException {
        if (body.length == 0) {
            return List.of();
        }
        if (header("Content-Type").isEmpty()) {
            throw new MalformedException("The body has no Content-Type");
        }
        List<Body> split = parts;
        if (split == null) {
            split = List.copyOf(Multipart.split(
                    new Body(headers.stream().filter(SipMessage::describesBody).toList(), body)));
            parts = split;
        }
        return split;
    }

    /** The body as it is on the wire. */
    public byte[] bodyBytes() {
        return body.clone();
    }

    public boolean hasBody() {
        return body.length > 0;
    }

    /** With one more header line at the end. */
    public SipMessage with(String name, Object value) {
        return with(List.of(new Header(name, value.toString())));
    }

    public SipMessage with(List<Header> more) {
        return new SipMessage(
                startLine, Stream.concat(headers.stream(), more.stream()).toList(), body);
    }

    /** With one more header line before all others. */
    public SipMessage withFirst(String name, String value) {
        return new SipMessage(
                startLine,
                Stream.concat(Stream.of(new Header(name, value)), headers.stream())
                        .toList(),
                body);
    }

    public SipMessage without(String name) {
        return new SipMessage(
                startLine, headers.stream().filter(header -> !header.is(name)).toList(), body);
    }

    /** With these bodies in place of any other: one as it is, several as {@code multipart/mixed}. */
    public SipMessage withBodies(List<Body> bodies) {
        List<Header> kept =
                headers.stream().filter(header -> !describesBody(header)).toList();
        if (bodies.isEmpty()) {
            return new SipMessage(startLine, kept, new byte[0]);
        }
        Body whole = bodies.size() == 1 ? bodies.get(0) : Multipart.join(bodies);
        return new SipMessage(startLine, kept, whole.bytes()).with(whole.headers());
    }

    /** The wire form, with the right Content-Length. */
    public byte[] toBytes() {
        StringBuilder text = new StringBuilder(startLine).append("\r\n");
        headers.stream()
                .filter(header -> !header.is("Content-Length"))
                .forEach(header -> text.append(header.name())
                        .append(": ")
                        .append(header.value())
                        .append("\r\n"));
        byte[] head = text.append("Content-Length: ")
                .append(body.length)
                .append("\r\n\r\n")
                .toString()
                .getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + body.length)
                .put(head)
                .put(body)
                .array();
    }

    /** Safe for a log: no header but Call-ID, and no body. */
    @Override
    public String toString() {
        return startLine + " (" + callId() + ")";
    }

    private static boolean describesBody(Header header) {
        return header.name().regionMatches(true, 0, "Content-", 0, "Content-".length());
    }

    private static String word(String text, int index) {
        StringTokenizer words = new StringTokenizer(text, " ");
        for (int skipped = 0; skipped < index && words.hasMoreTokens(); skipped++) {
            words.nextToken();
        }
        return words.hasMoreTokens() ? words.nextToken() : "";
    }
}
