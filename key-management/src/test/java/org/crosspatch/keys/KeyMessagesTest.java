package org.crosspatch.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.mikey.KeyParameters;
import org.crosspatch.keys.mikey.KeyTransport;
import org.crosspatch.keys.mikey.MikeyReader;
import org.crosspatch.testing.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyMessagesTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final PublishedKeys published = new PublishedKeys();
    private final Vectors vectors = published.mikey;

    @ParameterizedTest
    @CsvSource({"gmk,alice", "csk,gms", "pck,bob", "gmk_legacy,iwf"})
    void anotherImplementationsMessagesOpen(String name, String recipient) throws KeyException {
        String message = "msg." + name;
        IdentityKey own = published.user(recipient);
        own.validate();

        KeyTransport.Delivery delivery = KeyTransport.open(
                vectors.bytes(message + ".bytes"),
                vectors.text(message + ".initiator"),
                List.of(own),
                PublishedKeys.SENT,
                HOUR);

        assertThat(own.uid()).isEqualTo(vectors.bytes("user." + recipient + ".uid"));
        assertThat(delivery)
                .isEqualTo(new KeyTransport.Delivery(
                        PublishedKeys.key(vectors, message + ".key_id", message + ".key", message + ".rand"),
                        PublishedKeys.SENT,
                        KeyParameters.NONE));
    }

    @Test
    void whatWeWriteHasTheOtherImplementationsKeyPayloadAndOpens() throws KeyException {
        SharedKey key = PublishedKeys.key(vectors, "msg.gmk.key_id", "msg.gmk.key", "msg.gmk.rand");
        KeyTransport.Delivery delivery = new KeyTransport.Delivery(
                key,
                PublishedKeys.SENT,
                new KeyParameters(true, PublishedKeys.SENT.plus(HOUR), PublishedKeys.SENT.plusSeconds(9999)));
        IdentityKey alice = published.user("alice");

        byte[] written = KeyTransport.seal(delivery, published.user("gms"), alice.user());

        assertThat(MikeyReader.read(written).message())
                .usingRecursiveComparison()
                .ignoringFields("identities", "parameters")
                .isEqualTo(MikeyReader.read(vectors.bytes("msg.gmk.bytes")).message());
        assertThat(KeyTransport.open(written, "gms@streamwide.com", List.of(alice), PublishedKeys.SENT, HOUR))
                .isEqualTo(delivery);
    }

    @ParameterizedTest
    @CsvSource({
        "gms@streamwide.com,alice,3601,too old",
        "gms@streamwide.com,alice,-301,too far ahead",
        "gms@streamwide.com,bob,0,no identity key",
        "sip:bob@streamwide.com,alice,0,not signed by sip:bob"
    })
    void aRefusalSaysWhy(String signer, String holder, int secondsLater, String reason) {
        Instant now = PublishedKeys.SENT.plusSeconds(secondsLater);

        assertThatThrownBy(() -> KeyTransport.open(
                        vectors.bytes("msg.gmk.bytes"), signer, List.of(published.user(holder)), now, HOUR))
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "33180", tries = 200)
    void anyChangeIsRefused(@ForAll @IntRange(max = 5000) int place, @ForAll @IntRange(max = 8) int bit) {
        byte[] whole = vectors.bytes("msg.gmk.bytes");
        whole[place % whole.length] ^= (byte) (1 << bit);
        byte[] changed = bit == 8 ? Arrays.copyOf(whole, place % whole.length) : whole;

        assertThatThrownBy(() -> KeyTransport.open(
                        changed, "gms@streamwide.com", List.of(published.user("alice")), PublishedKeys.SENT, HOUR))
                .isInstanceOf(KeyException.class);
    }
}
