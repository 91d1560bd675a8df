package org.crosspatch.web.http;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.multipart.Attribute;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;

/** The fields of a query and of a posted form. Uploads stay in memory, so that they work on a full disk. */
record FormData(Map<String, List<String>> fields, Map<String, byte[]> files) {
    private static final int MAX_FIELDS = 200_000;
    private static final int MAX_PARTS = 32;

    static FormData parse(String query, String type, byte[] body) throws RefusedException {
        FormData form = new FormData(new LinkedHashMap<>(), new HashMap<>());
        String kind = type.toLowerCase(Locale.ROOT);
        try {
            form.addEncoded(query);
            if (kind.startsWith("application/x-www-form-urlencoded")) {
                form.addEncoded(new String(body, StandardCharsets.UTF_8));
            } else if (kind.startsWith("multipart/form-data")) {
                form.addParts(type, body);
            }
            return form;
        } catch (RuntimeException | IOException e) {
            // Netty refuses most bad input with a DecoderException, and trips over the rest.
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "The request was garbled or has too many fields. Load the page again and repeat it.");
        }
    }

    private void addEncoded(String text) {
        if (text.chars().filter(c -> c == '&').count() >= MAX_FIELDS) {
            throw new IllegalArgumentException("Too many fields");
        }
        fields.putAll(new QueryStringDecoder(text, StandardCharsets.UTF_8, false, MAX_FIELDS, true).parameters());
    }

    private void addParts(String type, byte[] body) throws IOException {
        var request =
                new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/", Unpooled.wrappedBuffer(body));
        request.headers().set("Content-Type", type);
        var decoder = new HttpPostMultipartRequestDecoder(
                new DefaultHttpDataFactory(false), request, StandardCharsets.UTF_8, MAX_PARTS, -1);
        try {
            for (InterfaceHttpData part : decoder.getBodyHttpDatas()) {
                if (part instanceof FileUpload upload) {
                    files.put(upload.getName(), upload.get());
                } else if (part instanceof Attribute field) {
                    fields.put(field.getName(), List.of(field.getValue()));
                }
            }
        } finally {
            decoder.destroy();
        }
    }
}
