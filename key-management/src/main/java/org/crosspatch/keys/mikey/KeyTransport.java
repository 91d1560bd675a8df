package org.crosspatch.keys.mikey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;

/** Puts a key into an I_MESSAGE, and takes it out. Sender and recipient belong to the same KMS. */
public final class KeyTransport {
    /** How far the sender's clock may be ahead. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /** A key, and when its message was made. */
    public record Delivery(SharedKey key, Instant sent, KeyParameters parameters) {}

    private KeyTransport() {}

    /** The sender's identity key must be that of the period in which the delivery is sent. */
    public static byte[] seal(Delivery delivery, IdentityKey sender, String recipient) throws KeyException {
        KmsCertificate kms = sender.kms();
        SharedKey key = delivery.key();
        KeyId bundle = saltedIfGroup(key.id(), key.key(), recipient);
        IMessage message = new IMessage(
                bundle,
                delivery.sent(),
                key.rand(),
                Map.of(
                        IMessage.INITIATOR_URI, text(sender.user()),
                        IMessage.RESPONDER_URI, text(recipient),
                        IMessage.INITIATOR_KMS, text(kms.uri()),
                        IMessage.RESPONDER_KMS, text(kms.uri())),
                new PublicOctets(kms.sakke().encapsulate(key.key(), kms.uid(recipient, sender.period()))),
                new PublicOctets(delivery.parameters().seal(key.key(), bundle, delivery.sent())));
        Eccsi eccsi = kms.eccsi();
        return MikeyWriter.write(
                message, covered -> eccsi.sign(covered, sender.uid(), sender.signingKey(), new SecureRandom()));
    }

    /**
     * Checks the time, the recipient and the signature, and only then does the pairing.
     *
     * @param sender who must have signed it
     * @param own the identity keys that it may be for
     */
    public static Delivery open(byte[] bytes, String sender, List<IdentityKey> own, Instant now, Duration maxAge)
            throws KeyException {
        IMessage.Signed signed = MikeyReader.read(bytes);
        IMessage message = signed.message();
        if (message.time().isAfter(now.plus(CLOCK_SKEW)) || message.time().isBefore(now.minus(maxAge))) {
            throw new KeyException("The key message is dated " + message.time() + ", which is too "
                    + (message.time().isAfter(now) ? "far ahead" : "old")
                    + ". Check the clocks of the gateway and of its sender, or have it issued again.");
        }
        IdentityKey recipient = own.stream()
                .filter(key -> isFor(message, key))
                .findFirst()
                .orElseThrow(
                        () -> new KeyException(
                                "The gateway has no identity key for the recipient of the key message dated "
                                        + message.time()
                                        + ". Get that key from the KMS, or have the message issued again for the gateway's identity."));
        KmsCertificate kms = recipient.kms();
        if (!kms.eccsi()
                .verify(signed.covered().bytes(), signed.signature().bytes(), kms.uid(sender, recipient.period()))) {
            throw new KeyException("The key message was not signed by " + sender + " under the KMS " + kms.uri()
                    + ", or was changed on its way. Check the identity of the group server.");
        }
        Secret key = kms.sakke()
                .decapsulate(message.encapsulated().bytes(), recipient.uid(), recipient.receiverKey())
                .orElseThrow(() -> new KeyException("The key in the key message was not encrypted for "
                        + recipient.user() + ". Have its sender issue it again."));
        KeyParameters parameters = Optional.ofNullable(message.parameters())
                .flatMap(extension -> KeyParameters.open(extension.bytes(), key, message.bundle()))
                .orElse(KeyParameters.NONE);
        KeyId id = saltedIfGroup(message.bundle(), key, recipient.user());
        return new Delivery(new SharedKey(id, key, message.rand()), message.time(), parameters);
    }

    private static boolean isFor(IMessage message, IdentityKey key) {
        Map<Integer, PublicOctets> names = message.identities();
        PublicOctets kms = text(key.kms().uri());
        return key.period() == key.kms().periodAt(message.time())
                && names.getOrDefault(IMessage.RESPONDER_KMS, kms).equals(kms)
                && (text(key.user()).equals(names.get(IMessage.RESPONDER_URI))
                        || new PublicOctets(key.uid()).equals(names.get(IMessage.RESPONDER_UID)));
    }

    private static KeyId saltedIfGroup(KeyId id, Secret key, String recipient) {
        return id.tag() == KeyId.GROUP ? Derivations.salted(id, key, recipient) : id;
    }

    private static PublicOctets text(String uri) {
        return new PublicOctets(uri.getBytes(UTF_8));
    }
}
