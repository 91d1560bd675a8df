package org.crosspatch.keys;

import java.time.Instant;
import java.util.HexFormat;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.testing.Vectors;

/** The published test keys, as the module's types. */
final class PublishedKeys {
    /** When the four messages were made. */
    static final Instant SENT = Instant.ofEpochSecond(0xec898da8L - KmsCertificate.NTP_EPOCH);

    final Vectors mikey = new Vectors("floor/mikey-sakke-vectors.properties");
    final Vectors crypto = new Vectors("floor/crypto-vectors.properties");

    KmsCertificate kms() {
        return new KmsCertificate(
                mikey.text("kms.uri"),
                mikey.number("kms.period"),
                mikey.number("kms.offset"),
                new PublicOctets(mikey.bytes("kms.Z")),
                new PublicOctets(mikey.bytes("kms.kpak")));
    }

    IdentityKey user(String name) {
        String user = "user." + name;
        return new IdentityKey(
                kms(),
                mikey.text(user + ".uri"),
                mikey.number("kms.period_no"),
                new Secret(mikey.bytes(user + ".rsk")),
                new Eccsi.SigningKey(
                        new Secret(mikey.bytes(user + ".ssk")), new PublicOctets(mikey.bytes(user + ".pvt"))));
    }

    static SharedKey key(Vectors vectors, String id, String key, String rand) {
        return new SharedKey(id(vectors, id), new Secret(vectors.bytes(key)), new Secret(vectors.bytes(rand)));
    }

    static KeyId id(Vectors vectors, String name) {
        return new KeyId(HexFormat.fromHexDigits(vectors.text(name)));
    }
}
