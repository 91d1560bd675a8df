package org.crosspatch.sip.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.sip.stack.tls.TrustStore;
import org.crosspatch.sip.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** The HTTP side of XCAP. No redirect is followed, since the token would go along. */
final class XcapRequests {
    private static final String PATH = "/org.openmobilealliance.groups/global/byGroupID/";

    private final XcapConfig config;
    private final Duration timeLimit;
    private final HttpClient http;

    /** @param timeLimit for a whole request, to the last byte of the document */
    XcapRequests(XcapConfig config, Duration timeLimit) {
        this.config = config;
        this.timeLimit = timeLimit;
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .proxy(HttpClient.Builder.NO_PROXY)
                .connectTimeout(timeLimit);
        this.http = (config.tls() == null ? builder : builder.sslContext(config.tls())).build();
    }

    /** @throws IOException whose message completes "the server ..." */
    HttpResponse<byte[]> get(GroupId group, @Nullable String entityTag) throws IOException, InterruptedException {
        String url =
                config.root().toString().replaceFirst("/+$", "") + PATH + URLEncoder.encode(group.toString(), UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url)).header("Accept", GroupDocumentXml.TYPE);
        if (!config.token().isEmpty()) {
            request.header("Authorization", "Bearer " + config.token());
        }
        if (entityTag != null) {
            request.header("If-None-Match", entityTag);
        }
        CompletableFuture<HttpResponse<byte[]>> response = http.sendAsync(request.build(), head -> new LimitedBody());
        try {
            return response.get(timeLimit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new HttpTimeoutException("does not answer in time");
        } catch (ExecutionException e) {
            throw explain(e);
        } finally {
            response.cancel(true);
        }
    }

    /** In our own words, because the client's may quote what the server sent. */
    private static IOException explain(ExecutionException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TooLargeException tooLarge) {
                return tooLarge;
            } else if (cause instanceof SSLException) {
                return new UntrustedException(failure);
            } else if (cause instanceof ConnectException) {
                return new ConnectException("cannot be reached");
            }
        }
        return new IOException("broke off its answer", failure);
    }

    /** The server's certificate was refused. */
    private static final class UntrustedException extends IOException {
        UntrustedException(Throwable failure) {
            super(
                    "has no certificate that the gateway trusts for its name"
                            + Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                                    .filter(TrustStore.DistrustException.class::isInstance)
                                    .findFirst()
                                    .map(why -> ": " + why.getMessage())
                                    .orElse(""),
                    failure);
        }
    }

    private static final class TooLargeException extends IOException {
        TooLargeException() {
            super("sends a document larger than " + XmlElement.MAX_BYTES + " bytes");
        }
    }

    private static final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {
        private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
        private final ByteArrayOutputStream received = new ByteArrayOutputStream();
        private Flow.@Nullable Subscription source;

        @Override
        public CompletionStage<byte[]> getBody() {
            return whole;
        }

        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            source = subscription;
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                byte[] bytes = new byte[buffer.remaining()];
                buffer.get(bytes);
                received.writeBytes(bytes);
            }
            if (received.size() > XmlElement.MAX_BYTES) {
                whole.completeExceptionally(new TooLargeException());
                Objects.requireNonNull(source).cancel();
            }
        }

        @Override
        public void onError(Throwable failure) {
            whole.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            whole.complete(received.toByteArray());
        }
    }
}
