package org.crosspatch.web.account;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.web.api.ConfigurationApi;
import org.crosspatch.web.form.FormValues;
import org.crosspatch.web.store.Json;

/** The tag chooses the accounts file, a line of the audit log, a form's saved state, or a body for the API. */
class JsonFuzzTest extends FuzzTarget {
    private static final List<Record> EXAMPLES = List.of(
            new AccountFile.Content(
                    1,
                    List.of(new AccountFile.User("ana", Role.ADMIN, "hash", Instant.EPOCH)),
                    List.of(new AccountFile.Token("script", Role.VIEWER, "00", "ana", Instant.EPOCH))),
            new AuditLog.Entry(Instant.EPOCH, "ana", "127.0.0.1", "Sign in", "", true),
            new FormValues(Map.of("name", "ridge"), Map.of("members", List.of(Map.of("id", "sip:a@b")))),
            new ConfigurationApi.Change("1", Map.of("groups", List.of(Map.of("id", 1.5)))));

    @Override
    protected List<byte[]> seeds() {
        return IntStream.range(0, EXAMPLES.size())
                .mapToObj(
                        n -> Packets.tagged(n, utf8(Json.write(EXAMPLES.get(n))).get(0)))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        try {
            Json.write(Json.read(
                    Packets.untagged(input),
                    EXAMPLES.get(Packets.tag(input) % EXAMPLES.size()).getClass()));
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 20;
    }
}
