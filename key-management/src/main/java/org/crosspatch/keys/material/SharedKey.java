package org.crosspatch.keys.material;

import java.nio.ByteBuffer;

/**
 * A key that both ends hold, such as a GMK or an SPK.
 *
 * @param rand the MIKEY RAND that goes into every SRTP key derived from it
 */
public record SharedKey(KeyId id, Secret key, Secret rand) {
    public static final int BYTES = 16;

    public static SharedKey random(int tag) {
        int bits = ByteBuffer.wrap(Secret.random(Integer.BYTES).reveal()).getInt();
        return new SharedKey(KeyId.of(tag, bits), Secret.random(BYTES), Secret.random(BYTES));
    }
}
