package org.crosspatch.operations.backup;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.store.KeyStoreContents;
import org.crosspatch.keys.store.PassphraseCipher;
import org.crosspatch.keys.store.StoreFormat;

/**
 * A backup that holds the keys: the key store's length, the store and an ordinary backup, all encrypted. The keys stay
 * outside the zip file, which waits on the disk after a restore.
 */
final class EncryptedBackupFile {
    private final KeyStoreContents keys;
    private final byte[] zip;

    private EncryptedBackupFile(KeyStoreContents keys, byte[] zip) {
        this.keys = keys;
        this.zip = zip;
    }

    static byte[] write(byte[] keys, byte[] zip, String passphrase) throws KeyException {
        ByteBuffer both = ByteBuffer.allocate(Integer.BYTES + keys.length + zip.length);
        return PassphraseCipher.seal(both.putInt(keys.length).put(keys).put(zip).array(), passphrase);
    }

    static EncryptedBackupFile read(byte[] file, String passphrase) throws KeyException {
        byte[] both = PassphraseCipher.open(file, passphrase);
        int keysEnd = Integer.BYTES
                + (both.length < Integer.BYTES ? 0 : ByteBuffer.wrap(both).getInt());
        if (keysEnd < Integer.BYTES || keysEnd > both.length) {
            throw new KeyException("This is not a backup of Crosspatch. Choose another file.");
        }
        return new EncryptedBackupFile(
                StoreFormat.read(Arrays.copyOfRange(both, Integer.BYTES, keysEnd)),
                Arrays.copyOfRange(both, keysEnd, both.length));
    }

    KeyStoreContents keys() {
        return keys;
    }

    byte[] zip() {
        return zip;
    }
}
