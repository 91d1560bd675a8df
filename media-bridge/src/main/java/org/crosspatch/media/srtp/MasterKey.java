package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An SRTP master key and salt, with the identifier (MKI) that packets carry. Its text never shows the material. */
public final class MasterKey {
    private final byte[] key;
    private final byte[] salt;
    private final byte[] mki;
    private final String family;

    /** @param family names the key that this one is derived from, in letters and digits, without giving it away */
    public MasterKey(byte[] key, byte[] salt, byte[] mki, String family) {
        this.key = key.clone();
        this.salt = salt.clone();
        this.mki = mki.clone();
        this.family = family;
    }

    public byte[] mki() {
        return mki.clone();
    }

    public String family() {
        return family;
    }

    byte[] key() {
        return key;
    }

    byte[] salt() {
        return salt;
    }

    /** The last four octets of the MKI, which tell it from the others of its family. */
    int member() {
        return mki.length < Integer.BYTES ? 0 : ByteBuffer.wrap(mki).getInt(mki.length - Integer.BYTES);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MasterKey that
                && Arrays.equals(mki, that.mki)
                && Arrays.equals(key, that.key)
                && Arrays.equals(salt, that.salt);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(mki);
    }

    @Override
    public String toString() {
        return "key " + HexFormat.of().formatHex(mki);
    }
}
