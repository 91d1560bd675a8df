package org.crosspatch.sip.stack.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;

/** Multipart bodies, split by Mime4j on the raw bytes: JAIN-SIP's splitter takes the boundary for a pattern and the parts for text. */
public final class Multipart {
    /** Parts and nested multiparts together. */
    public static final int MAX_PARTS = 32;

    private Multipart() {}

    /** The innermost parts in order, or the body itself if it is no multipart. */
    public static List<Body> split(Body whole) throws MalformedException {
        if (!whole.type().startsWith("multipart/")) {
            return List.of(whole);
        }
        String boundary = whole.header("Content-Type")
                .flatMap(type -> type.parameter("boundary"))
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> new MalformedException("The multipart Content-Type names no boundary"));
        MimeTokenStream stream = new MimeTokenStream(MimeConfig.PERMISSIVE);
        stream.setRecursionMode(RecursionMode.M_NO_RECURSE);
        try {
            // Quoted, or Mime4j would take parentheses in the boundary for a comment.
            stream.parseHeadless(
                    new ByteArrayInputStream(whole.bytes()), "multipart/mixed;boundary=" + Header.quoted(boundary));
            return parts(stream);
        } catch (IOException | MimeException | IllegalArgumentException e) {
            throw new MalformedException("The multipart body cannot be split", e);
        }
    }

    /** One {@code multipart/mixed} body that holds the parts in order. */
    public static Body join(List<Body> parts) {
        String boundary = UUID.randomUUID().toString().substring(24);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Body part : parts) {
            out.writeBytes(("--" + boundary + "\r\n").getBytes(UTF_8));
            part.headers().forEach(header -> out.writeBytes((header + "\r\n").getBytes(UTF_8)));
            out.writeBytes("\r\n".getBytes(UTF_8));
            out.writeBytes(part.bytes());
            out.writeBytes("\r\n".getBytes(UTF_8));
        }
        out.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        return new Body(List.of(new Header("Content-Type", "multipart/mixed;boundary=" + boundary)), out.toByteArray());
    }

    private static List<Body> parts(MimeTokenStream stream) throws IOException, MimeException, MalformedException {
        List<Body> parts = new ArrayList<>();
        List<Header> headers = new ArrayList<>();
        int started = 0;
        for (EntityState state = stream.getState(); state != EntityState.T_END_OF_STREAM; state = stream.next()) {
            if (state == EntityState.T_START_BODYPART) {
                headers.clear();
                if (++started > MAX_PARTS) {
                    throw new MalformedException("The body has more than " + MAX_PARTS + " parts");
                }
            } else if (state == EntityState.T_FIELD) {
                Field field = stream.getField();
                headers.add(new Header(field.getName().strip(), Objects.requireNonNullElse(field.getBody(), "")));
            } else if (state == EntityState.T_BODY) {
                parts.add(new Body(headers, stream.getDecodedInputStream().readAllBytes()));
            }
        }
        if (parts.isEmpty()) {
            throw new MalformedException("The multipart body does not contain its boundary");
        }
        return parts;
    }
}
