package org.crosspatch.keys.store;

import java.time.Instant;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.SharedKey;
import org.jspecify.annotations.Nullable;

/**
 * A group's or a system's key in the store.
 *
 * @param validFrom when the gateway starts to send with it
 */
public record StoredKey(
        KeyInfo.Purpose purpose,
        String owner,
        SharedKey key,
        KeyInfo.Source source,
        Instant validFrom,
        @Nullable Instant validUntil) {
    public boolean belongsTo(KeyInfo.Purpose somePurpose, String someOwner) {
        return purpose == somePurpose && owner.equals(someOwner);
    }

    public boolean hasExpiredAt(Instant time) {
        return validUntil != null && !time.isBefore(validUntil);
    }
}
