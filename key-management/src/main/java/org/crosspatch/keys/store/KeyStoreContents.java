package org.crosspatch.keys.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.SharedKey;

/**
 * All that the store holds, as a value.
 *
 * @param keys in the order in which they came
 * @param receipts what guards against a key message being replayed, after a restart too
 */
public record KeyStoreContents(List<StoredKey> keys, List<Identity> identities, List<Receipt> receipts) {
    public static final KeyStoreContents EMPTY = new KeyStoreContents(List.of(), List.of(), List.of());

    /** Of one group or system. A further one pushes out the oldest that is not in use. */
    public static final int MAX_KEYS_EACH = 8;

    /** For so long after its end a key still opens packets, as clocks differ. */
    private static final Duration GRACE = Duration.ofMinutes(5);

    public record Identity(IdentityKey key, KeyInfo.Source source) {}

    /** The date of the latest message that was accepted about one key of a group. */
    public record Receipt(String group, KeyId id, Instant sent) {}

    /** The key to send with: of those that are valid, the one that became so last. */
    public Optional<StoredKey> inUse(KeyInfo.Purpose purpose, String owner, Instant now) {
        return of(purpose, owner)
                .filter(key -> !key.validFrom().isAfter(now) && !key.hasExpiredAt(now))
                .reduce((best, next) -> next.validFrom().isBefore(best.validFrom()) ? best : next);
    }

    /** The keys that others may be sending with, those whose time has not come included. */
    public List<SharedKey> accepted(KeyInfo.Purpose purpose, String owner, Instant now) {
        return of(purpose, owner)
                .filter(key -> !key.hasExpiredAt(now.minus(GRACE)))
                .map(StoredKey::key)
                .toList();
    }

    public List<IdentityKey> identityKeys() {
        return identities.stream().map(Identity::key).toList();
    }

    public Optional<Instant> lastMessageAbout(String group, KeyId id) {
        return receipts.stream()
                .filter(receipt -> receipt.group().equals(group) && receipt.id().equals(id))
                .map(Receipt::sent)
                .max(Comparator.naturalOrder());
    }

    public KeyStoreContents with(StoredKey key, Instant now) {
        KeyStoreContents rest =
                without(key.purpose(), key.owner(), key.key().id().toString());
        List<StoredKey> siblings = rest.of(key.purpose(), key.owner()).toList();
        List<StoredKey> kept = new ArrayList<>(rest.keys);
        if (siblings.size() >= MAX_KEYS_EACH) {
            StoredKey current = rest.inUse(key.purpose(), key.owner(), now).orElse(null);
            siblings.stream()
                    .filter(sibling -> !sibling.equals(current))
                    .min(Comparator.comparing(StoredKey::validFrom))
                    .ifPresent(kept::remove);
        }
        return new KeyStoreContents(plus(kept.stream(), key), identities, receipts);
    }

    public KeyStoreContents with(Identity identity) {
        byte[] uid = identity.key().uid();
        Stream<Identity> others =
                identities.stream().filter(held -> !Arrays.equals(held.key().uid(), uid));
        return new KeyStoreContents(keys, plus(others, identity), receipts);
    }

    public KeyStoreContents with(Receipt receipt) {
        Stream<Receipt> others = receipts.stream()
                .filter(held ->
                        !(held.group().equals(receipt.group()) && held.id().equals(receipt.id())));
        return new KeyStoreContents(keys, identities, plus(others, receipt));
    }

    /** With what an earlier copy of the store holds and this one does not know better. */
    public KeyStoreContents withOlder(KeyStoreContents older, Instant now) {
        KeyStoreContents merged = older;
        for (Receipt receipt : receipts) {
            if (!older.lastMessageAbout(receipt.group(), receipt.id())
                    .orElse(Instant.MIN)
                    .isBefore(receipt.sent())) {
                continue;
            }
            merged = merged.with(receipt)
                    .without(
                            KeyInfo.Purpose.GROUP, receipt.group(), receipt.id().toString());
        }
        for (StoredKey key : keys) {
            merged = merged.with(key, now);
        }
        for (Identity identity : identities) {
            merged = merged.with(identity);
        }
        return merged;
    }

    /** Without a key as {@link KeyInfo} names it. Its receipt stays, so that a replay does not bring it back. */
    public KeyStoreContents without(KeyInfo.Purpose purpose, String owner, String id) {
        Predicate<StoredKey> isKey = key ->
                key.belongsTo(purpose, owner) && key.key().id().toString().equalsIgnoreCase(id);
        Predicate<IdentityKey> isIdentity = key -> purpose == KeyInfo.Purpose.IDENTITY
                && key.user().equals(owner)
                && Long.toString(key.period()).equals(id);
        return new KeyStoreContents(
                keys.stream().filter(isKey.negate()).toList(),
                identities.stream()
                        .filter(identity -> !isIdentity.test(identity.key()))
                        .toList(),
                receipts);
    }

    /** Without the identity keys and receipts that only messages from before this time would need. */
    public KeyStoreContents since(Instant time) {
        return new KeyStoreContents(
                keys,
                identities.stream()
                        .filter(held -> held.key().validUntil().isAfter(time))
                        .toList(),
                receipts.stream()
                        .filter(receipt -> !receipt.sent().isBefore(time))
                        .toList());
    }

    public List<KeyInfo> describe(Instant now) {
        return Stream.concat(
                        keys.stream().map(key -> describe(key, now)),
                        identities.stream().map(identity -> describe(identity, now)))
                .sorted(Comparator.comparing(KeyInfo::purpose)
                        .thenComparing(KeyInfo::owner)
                        .thenComparing(KeyInfo::validFrom))
                .toList();
    }

    public KeyInfo describe(StoredKey key, Instant now) {
        boolean inUse =
                inUse(key.purpose(), key.owner(), now).filter(key::equals).isPresent();
        return new KeyInfo(
                key.purpose(),
                key.owner(),
                key.key().id().toString(),
                key.source(),
                key.validFrom(),
                key.validUntil(),
                inUse);
    }

    public static KeyInfo describe(Identity identity, Instant now) {
        IdentityKey key = identity.key();
        return new KeyInfo(
                KeyInfo.Purpose.IDENTITY,
                key.user(),
                Long.toString(key.period()),
                identity.source(),
                key.validFrom(),
                key.validUntil(),
                key.period() == key.kms().periodAt(now));
    }

    private Stream<StoredKey> of(KeyInfo.Purpose purpose, String owner) {
        return keys.stream().filter(key -> key.belongsTo(purpose, owner));
    }

    private static <T> List<T> plus(Stream<T> others, T last) {
        return Stream.concat(others, Stream.of(last)).toList();
    }
}
