package org.crosspatch.keys.mikey;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.PublicOctets;

/** Writes an I_MESSAGE with an empty session map and no policy, so that the standard's defaults apply. */
final class MikeyWriter {
    private final ByteBuffer out = ByteBuffer.allocate(MikeyReader.MAX_BYTES);

    /** Where the type of the next payload belongs. */
    private int link;

    private MikeyWriter() {}

    /** @param sign gives the signature of what comes before it */
    static byte[] write(IMessage message, UnaryOperator<byte[]> sign) {
        MikeyWriter writer = new MikeyWriter();
        writer.header(message.bundle());
        writer.payloads(message);
        writer.out.put(writer.link, (byte) Mikey.SIGNATURE).putShort((short) Mikey.ECCSI_SIGNATURE);
        writer.out.put(sign.apply(writer.written()));
        return writer.written();
    }

    private void header(KeyId bundle) {
        octets(Mikey.VERSION, Mikey.SAKKE_MESSAGE);
        link = out.position();
        octets(0, Mikey.PRF_HMAC_SHA_256);
        out.putInt(bundle.value());
        octets(0, Mikey.MAP_EMPTY);
    }

    private void payloads(IMessage message) {
        begin(Mikey.TIMESTAMP, Mikey.NTP_UTC);
        out.putLong((message.time().getEpochSecond() + KmsCertificate.NTP_EPOCH) << Integer.SIZE);
        begin(Mikey.RAND, message.rand().length());
        out.put(message.rand().reveal());
        // The parties come before their KMSs.
        for (int role : List.of(
                IMessage.INITIATOR_URI,
                IMessage.INITIATOR_UID,
                IMessage.RESPONDER_URI,
                IMessage.RESPONDER_UID,
                IMessage.INITIATOR_KMS,
                IMessage.RESPONDER_KMS)) {
            PublicOctets identity = message.identities().get(role);
            if (identity != null) {
                begin(Mikey.IDENTITY, role, Mikey.IDENTITY_IS_URI);
                withLength(identity);
            }
        }
        begin(Mikey.SAKKE, Mikey.PARAMETER_SET, Mikey.UID_SCHEME);
        withLength(message.encapsulated());
        if (message.parameters() != null) {
            begin(Mikey.EXTENSION, Mikey.KEY_PARAMETERS);
            withLength(message.parameters());
        }
    }

    private void begin(int type, int... fields) {
        out.put(link, (byte) type);
        link = out.position();
        octets(0);
        octets(fields);
    }

    private void withLength(PublicOctets value) {
        byte[] bytes = value.bytes();
        out.putShort((short) bytes.length).put(bytes);
    }

    private void octets(int... values) {
        for (int value : values) {
            out.put((byte) value);
        }
    }

    private byte[] written() {
        return Arrays.copyOf(out.array(), out.position());
    }
}
