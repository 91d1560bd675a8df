package org.crosspatch.operations.backup;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.store.KeyStoreContents;
import org.crosspatch.keys.store.PassphraseCipher;
import org.crosspatch.keys.store.StoreFormat;

/**
 * Backups that hold the keys: the key store's length, the store and an ordinary backup, all encrypted. The keys stay
 * outside the zip file, which waits on the disk after a restore.
 */
public record KeyBackups(Backups backups, KeyRing ring) {
    public byte[] make(String passphrase) throws RefusedException {
        byte[] rest = backups.make();
        byte[] keys;
        try {
            keys = ring.export().reveal();
        } catch (KeyException e) {
            throw refusal(Reason.UNAVAILABLE, e);
        }
        ByteBuffer both = ByteBuffer.allocate(Integer.BYTES + keys.length + rest.length);
        try {
            return PassphraseCipher.seal(
                    both.putInt(keys.length).put(keys).put(rest).array(), passphrase);
        } catch (KeyException e) {
            throw refusal(Reason.INVALID, e);
        }
    }

    public ConfigurationEditor.Applied restore(byte[] backup, String passphrase, String author)
            throws RefusedException {
        if (!PassphraseCipher.isOne(backup)) {
            return backups.restore(backup, author);
        }
        byte[] both;
        int keysEnd;
        KeyStoreContents keys;
        try {
            both = PassphraseCipher.open(backup, passphrase);
            keysEnd = Integer.BYTES
                    + (both.length < Integer.BYTES ? 0 : ByteBuffer.wrap(both).getInt());
            if (keysEnd < Integer.BYTES || keysEnd > both.length) {
                throw new KeyException("This is not a backup of Crosspatch. Choose another file.");
            }
            keys = StoreFormat.read(Arrays.copyOfRange(both, Integer.BYTES, keysEnd));
        } catch (KeyException e) {
            throw refusal(Reason.INVALID, e);
        }
        ConfigurationEditor.Applied applied = backups.restore(Arrays.copyOfRange(both, keysEnd, both.length), author);
        try {
            ring.restore(keys);
            return applied;
        } catch (KeyException e) {
            throw new RefusedException(Reason.UNAVAILABLE, "All but the keys is restored. " + e.getMessage());
        }
    }

    private static RefusedException refusal(Reason reason, KeyException cause) {
        return new RefusedException(reason, String.valueOf(cause.getMessage()));
    }
}
