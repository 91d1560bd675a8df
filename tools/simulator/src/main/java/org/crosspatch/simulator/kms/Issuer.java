package org.crosspatch.simulator.kms;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.identity.Sakke;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;

/** A KMS's master secrets, and the documents that it makes with them (TS 33.180 annex D). */
final class Issuer {
    private static final long PERIOD_SECONDS = Duration.ofDays(30).toSeconds();
    /** One octet short of P-256's order, so that any value will do. */
    private static final int SECRET_BYTES = 31;

    private final Secret encryptionSecret = Secret.random(SECRET_BYTES);
    private final Secret signingSecret = Secret.random(SECRET_BYTES);
    private final KmsCertificate certificate;
    private final Map<String, IdentityKey> issued = new HashMap<>();

    Issuer(String uri) {
        // Its periods begin a day before it starts, so that no test meets the end of one.
        long offset =
                (Instant.now().minus(Duration.ofDays(1)).getEpochSecond() + KmsCertificate.NTP_EPOCH) % PERIOD_SECONDS;
        certificate = new KmsCertificate(
                uri,
                PERIOD_SECONDS,
                offset,
                new PublicOctets(Sakke.publicKey(encryptionSecret)),
                new PublicOctets(Eccsi.publicKey(signingSecret)));
    }

    /** For the present period. */
    synchronized IdentityKey keyOf(String user) {
        long period = certificate.periodAt(Instant.now());
        byte[] uid = certificate.uid(user, period);
        return issued.computeIfAbsent(
                period + " " + user,
                any -> new IdentityKey(
                        certificate,
                        user,
                        period,
                        Sakke.receiverKey(encryptionSecret, uid),
                        Eccsi.signingKey(signingSecret, uid, Secret.random(SECRET_BYTES))));
    }

    String init(String user) {
        return response(user, """
                <KmsInit Version="1.0.0">
                  <KmsCertificate Version="1.1.0" Role="Root">
                    <KmsUri>%s</KmsUri>
                    <UserIdFormat>2</UserIdFormat>
                    <UserKeyPeriod>%s</UserKeyPeriod>
                    <UserKeyOffset>%s</UserKeyOffset>
                    <PubEncKey>%s</PubEncKey>
                    <PubAuthKey>%s</PubAuthKey>
                  </KmsCertificate>
                </KmsInit>
                """.formatted(
                        certificate.uri(),
                        certificate.periodSeconds(),
                        certificate.offsetSeconds(),
                        certificate.encryptionKey().hex(),
                        certificate.authenticationKey().hex()));
    }

    String keyProvision(String user) {
        IdentityKey key = keyOf(user);
        HexFormat hex = HexFormat.of();
        return response(user, """
                <KmsKeyProv Version="1.0.0">
                  <KmsKeySet Version="1.1.0">
                    <KmsUri>%s</KmsUri>
                    <UserUri>%s</UserUri>
                    <UserID>%s</UserID>
                    <KeyPeriodNo>%s</KeyPeriodNo>
                    <UserDecryptKey>%s</UserDecryptKey>
                    <UserSigningKeySSK>%s</UserSigningKeySSK>
                    <UserPubTokenPVT>%s</UserPubTokenPVT>
                  </KmsKeySet>
                </KmsKeyProv>
                """.formatted(
                        certificate.uri(),
                        escaped(user),
                        hex.formatHex(key.uid()),
                        key.period(),
                        hex.formatHex(key.receiverKey().reveal()),
                        hex.formatHex(key.signingKey().secret().reveal()),
                        key.signingKey().token().hex()));
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }

    private String response(String user, String message) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <KmsResponse xmlns="urn:3gpp:ns:mcsecKMSInterface:1.0" Version="1.0.0">
                  <UserUri>%s</UserUri>
                  <KmsUri>%s</KmsUri>
                  <Time>%s</Time>
                  <KmsMessage>
                %s  </KmsMessage>
                </KmsResponse>
                """.formatted(escaped(user), certificate.uri(), Instant.now(), message.indent(4));
    }
}
