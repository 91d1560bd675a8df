package org.crosspatch.keys.mikey;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.jspecify.annotations.Nullable;

/** Reads an I_MESSAGE by its chain of payloads, in whatever order they come. */
public final class MikeyReader {
    /** Real ones have about 700. */
    public static final int MAX_BYTES = 8192;

    private static final int SRTP_MAP_ENTRY_BYTES = 9;
    private static final int LOW_SEVEN_BITS = 0x7F;
    private static final long NTP_ERA = 1L << 32;

    private final ByteBuffer in;
    private final Map<Integer, PublicOctets> identities = new HashMap<>();
    private @Nullable Instant time;
    private @Nullable Secret rand;
    private @Nullable PublicOctets encapsulated;
    private @Nullable PublicOctets parameters;

    private MikeyReader(byte[] message) {
        in = ByteBuffer.wrap(message);
    }

    public static IMessage.Signed read(byte[] message) throws KeyException {
        require(message.length <= MAX_BYTES, "is longer than " + MAX_BYTES + " bytes");
        try {
            return new MikeyReader(message).message();
        } catch (BufferUnderflowException e) {
            throw unusable("is cut short");
        }
    }

    private IMessage.Signed message() throws KeyException {
        require(octet() == Mikey.VERSION && octet() == Mikey.SAKKE_MESSAGE, "is not a MIKEY-SAKKE I_MESSAGE");
        int next = octet();
        require((octet() & LOW_SEVEN_BITS) == Mikey.PRF_HMAC_SHA_256, "does not derive its keys with HMAC-SHA-256");
        KeyId bundle = new KeyId(in.getInt());
        skipMap(octet(), octet());
        while (next != Mikey.SIGNATURE) {
            require(next != 0, "is not signed");
            int type = next;
            next = octet();
            payload(type);
        }
        require(twoOctets() == Mikey.ECCSI_SIGNATURE, "is not signed with ECCSI");
        PublicOctets covered = new PublicOctets(Arrays.copyOf(in.array(), in.position()));
        PublicOctets signature = new PublicOctets(take(Eccsi.SIGNATURE_BYTES));
        require(!in.hasRemaining(), "goes on after its signature");
        if (time == null || rand == null || encapsulated == null) {
            throw unusable("lacks its time, its RAND or its key");
        }
        return new IMessage.Signed(
                new IMessage(bundle, time, rand, Map.copyOf(identities), encapsulated, parameters), covered, signature);
    }

    private void skipMap(int sessions, int type) throws KeyException {
        switch (type) {
            case Mikey.MAP_EMPTY -> {}
            case Mikey.MAP_SRTP -> take(sessions * SRTP_MAP_ENTRY_BYTES);
            case Mikey.MAP_GENERIC -> {
                for (int i = 0; i < sessions; i++) {
                    take(2); // the session's id and protocol
                    take(octet() & LOW_SEVEN_BITS); // policies
                    take(twoOctets()); // session data
                    take(octet()); // SPI
                }
            }
            default -> throw unusable("has a session map of unknown type " + type);
        }
    }

    private void payload(int type) throws KeyException {
        switch (type) {
            case Mikey.TIMESTAMP -> {
                require(time == null && octet() == Mikey.NTP_UTC, "does not have one timestamp in UTC");
                time = ntpTime(in.getLong());
            }
            case Mikey.RAND -> {
                require(rand == null, "has two RANDs");
                rand = new Secret(take(octet()));
                require(rand.length() >= SharedKey.BYTES, "has a RAND of fewer than 16 bytes");
            }
            case Mikey.IDENTITY -> {
                int role = octet();
                take(1); // its type follows from the role
                require(
                        identities.put(role, new PublicOctets(take(twoOctets()))) == null,
                        "names two parties in one role");
            }
            case Mikey.POLICY -> {
                take(2); // its number and protocol
                take(twoOctets());
            }
            case Mikey.SAKKE -> {
                require(encapsulated == null, "carries two keys");
                require(
                        octet() == Mikey.PARAMETER_SET && octet() == Mikey.UID_SCHEME,
                        "does not use SAKKE parameter set 1 with 3GPP identifiers");
                encapsulated = new PublicOctets(take(twoOctets()));
            }
            case Mikey.EXTENSION -> {
                boolean wanted = octet() == Mikey.KEY_PARAMETERS;
                PublicOctets content = new PublicOctets(take(twoOctets()));
                parameters = wanted ? content : parameters;
            }
            default -> throw unusable("has a payload of unknown type " + type);
        }
    }

    /** NTP's seconds wrap in 2036, so those with the top bit clear are after that (RFC 4330 section 3). */
    private static Instant ntpTime(long stamp) {
        long seconds = (stamp >>> Integer.SIZE) + (stamp < 0 ? 0 : NTP_ERA);
        return Instant.ofEpochSecond(seconds - KmsCertificate.NTP_EPOCH);
    }

    private int octet() {
        return Byte.toUnsignedInt(in.get());
    }

    private int twoOctets() {
        return Short.toUnsignedInt(in.getShort());
    }

    private byte[] take(int length) {
        byte[] octets = new byte[length];
        in.get(octets);
        return octets;
    }

    private static void require(boolean holds, String otherwise) throws KeyException {
        if (!holds) {
            throw unusable(otherwise);
        }
    }

    private static KeyException unusable(String why) {
        return new KeyException("The key message " + why + ". Have its sender issue it again.");
    }
}
