package org.crosspatch.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** A SIP message as a scripted peer sees it, read with none of the product's code. */
record RawMessage(String raw) {
    String firstLine() {
        return raw.lines().findFirst().orElse("");
    }

    List<String> headers(String name) {
        return raw.lines()
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.startsWith(name + ": "))
                .map(line -> line.substring(name.length() + 2))
                .toList();
    }

    String header(String name) {
        assertThat(headers(name)).as("%s in %s", name, raw).isNotEmpty();
        return headers(name).get(0);
    }

    String body() {
        return raw.substring(raw.indexOf("\r\n\r\n") + 4);
    }

    List<String> lines(String prefix) {
        return body().lines().filter(line -> line.startsWith(prefix)).toList();
    }

    String sequence() {
        return header("CSeq").split(" ")[0];
    }

    /** With more header lines. */
    RawMessage with(String... lines) {
        int end = raw.indexOf("\r\n\r\n");
        return new RawMessage(raw.substring(0, end) + "\r\n" + String.join("\r\n", lines) + raw.substring(end));
    }

    RawMessage without(String name) {
        return new RawMessage(raw.replaceAll("(?m)^" + name + ": .*\r\n", ""));
    }

    RawMessage replace(String from, String to) {
        assertThat(raw).contains(from);
        return new RawMessage(raw.replace(from, to));
    }

    RawMessage carrying(String type, String body) {
        RawMessage typed = replace("Content-Length: 0", "Content-Length: " + body.getBytes(UTF_8).length)
                .with("Content-Type: " + type);
        return new RawMessage(typed.raw + body);
    }

    RawMessage offering(String sdp) {
        return carrying("application/sdp", sdp);
    }
}
