package org.crosspatch.sip.protection;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** The two keys that one sender derives from a system's key. */
public record XmlKey(int id, SecretKey encryption, SecretKey signing) {
    public static XmlKey of(int id, byte[] encryption, byte[] signing) {
        return new XmlKey(id, new SecretKeySpec(encryption, "AES"), new SecretKeySpec(signing, "HmacSHA256"));
    }

    /** The id as XML carries it. */
    String name() {
        return Base64.getEncoder()
                .encodeToString(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(id);
    }
}
