package org.crosspatch.sip.stack.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A message's body or one part of it: bytes, and the {@code Content-} headers that describe them. */
public final class Body {
    private final List<Header> headers;
    private final byte[] bytes;

    public Body(List<Header> headers, byte[] bytes) {
        this.headers = List.copyOf(headers);
        this.bytes = bytes.clone();
    }

    public static Body of(String contentType, String text) {
        return new Body(List.of(new Header("Content-Type", contentType)), text.getBytes(UTF_8));
    }

    public Body with(String name, String value) {
        return new Body(
                Stream.concat(headers.stream(), Stream.of(new Header(name, value)))
                        .toList(),
                bytes);
    }

    /** The media type in lower case, without parameters. */
    public String type() {
        return header("Content-Type")
                .map(type -> type.value().toLowerCase(Locale.ROOT))
                .orElse("text/plain");
    }

    public Optional<HeaderValue> header(String name) {
        return headers.stream()
                .filter(header -> header.is(name))
                .findFirst()
                .map(header -> HeaderValue.parse(header.value()));
    }

    public List<Header> headers() {
        return headers;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String text() {
        return new String(bytes, UTF_8);
    }
}
