package org.crosspatch.keys;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.keys.document.GroupKeyPayloads;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.document.KmsReplies;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.material.XmlKeys;
import org.crosspatch.keys.mikey.KeyParameters;
import org.crosspatch.keys.mikey.KeyTransport;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.keys.store.KeyStoreContents;
import org.crosspatch.keys.store.StoreFormat;
import org.crosspatch.keys.store.StoredKey;

/** The keys of one gateway: the store's file, and a copy in memory that the loops read without waiting. */
public final class KeyRing implements KeyService {
    /** A group server makes its message when it makes the key, so one that waits in a document may be this old. */
    public static final Duration MAX_MESSAGE_AGE = Duration.ofDays(400);

    private final KeyFile file;
    private final Clock clock;
    private final Map<String, KmsState> kmsStates = new ConcurrentHashMap<>();
    private volatile KeyStoreContents contents = KeyStoreContents.EMPTY;

    /** It holds nothing until the first {@link #reload} or change. */
    public KeyRing(Path stateFolder, Clock clock) {
        this.file = new KeyFile(stateFolder);
        this.clock = clock;
    }

    /** Reads the file again, as the command line may have changed it. If that fails, the keys in memory stay. */
    public synchronized void reload() throws KeyException {
        contents = file.read();
    }

    /** The whole store, for a backup that is then encrypted. */
    public Secret export() throws KeyException {
        return new Secret(StoreFormat.write(file.read()));
    }

    /** Adds the keys of a backup. What the store has learnt since, such as that a key is revoked, stands. */
    public void restore(KeyStoreContents backup) throws KeyException {
        change(before -> before.withOlder(backup, now()));
    }

    /** The key to send with. */
    public Optional<SharedKey> inUse(KeyInfo.Purpose purpose, String owner) {
        return contents.inUse(purpose, owner, clock.instant()).map(StoredKey::key);
    }

    /** The keys that packets may come under. */
    public List<SharedKey> accepted(KeyInfo.Purpose purpose, String owner) {
        return contents.accepted(purpose, owner, clock.instant());
    }

    @Override
    public List<KeyInfo> list() {
        return contents.describe(clock.instant());
    }

    @Override
    public KeyInfo enterGroupKey(GroupId group, KeyEntry entry) throws KeyException {
        return enter(KeyInfo.Purpose.GROUP, KeyId.GROUP, group.toString(), entry);
    }

    @Override
    public KeyInfo enterSystemKey(String system, KeyEntry entry) throws KeyException {
        return enter(KeyInfo.Purpose.SYSTEM, KeyId.SYSTEM, system, entry);
    }

    @Override
    public void delete(KeyInfo.Purpose purpose, String owner, String id) throws KeyException {
        change(before -> {
            KeyStoreContents after = before.without(purpose, owner, id);
            if (after.equals(before)) {
                throw new KeyException(owner + " has no key of that id. Look it up in the list of keys.");
            }
            return after;
        });
    }

    @Override
    public List<KeyInfo> importIdentityKeys(List<byte[]> files) throws KeyException {
        List<KmsCertificate> certificates = new ArrayList<>();
        List<byte[]> withKeys = new ArrayList<>();
        for (byte[] reply : files) {
            certificates.addAll(KmsReplies.certificates(reply));
            if (KeyText.of(reply).contains("KmsKeySet")) {
                withKeys.add(reply);
            }
        }
        file.read().identityKeys().forEach(key -> certificates.add(key.kms()));
        List<IdentityKey> keys = new ArrayList<>();
        for (byte[] reply : withKeys.isEmpty() ? files : withKeys) {
            keys.addAll(KmsReplies.identityKeys(reply, certificates));
        }
        return keep(keys, KeyInfo.Source.ENTERED);
    }

    @Override
    public List<KeyInfo> importGroupKeys(GroupId group, String signer, byte[] content) throws KeyException {
        List<GroupKeyPayloads.Payload> payloads = GroupKeyPayloads.read(content, group);
        if (payloads.isEmpty()) {
            throw new KeyException("The document holds no group keys (GMK-GKTPs). Choose another file.");
        }
        reload();
        List<KeyInfo> kept = new ArrayList<>();
        for (GroupKeyPayloads.Payload payload : payloads) {
            receive(payload, signer, true).ifPresent(kept::add);
        }
        return kept;
    }

    @Override
    public Optional<XmlKeys> xmlKeys(String system, String user) {
        return inUse(KeyInfo.Purpose.SYSTEM, system).map(key -> Derivations.xml(key, user));
    }

    @Override
    public Optional<XmlKeys> xmlKeys(String system, String user, KeyId id) {
        return accepted(KeyInfo.Purpose.SYSTEM, system).stream()
                .filter(key -> key.id().equals(id))
                .findFirst()
                .map(key -> Derivations.xml(key, user));
    }

    @Override
    public List<KmsState> kmsStates() {
        return List.copyOf(new TreeMap<>(kmsStates).values());
    }

    Map<String, KmsState> kmsStatesBySystem() {
        return kmsStates;
    }

    Instant now() {
        return clock.instant();
    }

    List<KeyInfo> keep(List<IdentityKey> keys, KeyInfo.Source source) throws KeyException {
        Instant oldest = now().minus(MAX_MESSAGE_AGE);
        for (IdentityKey key : keys) {
            if (!key.validUntil().isAfter(oldest)) {
                throw new KeyException("The identity keys of " + key.user() + " ended on " + key.validUntil()
                        + ". Get those of the present period from the KMS.");
            }
            if (!contents.identityKeys().contains(key)) {
                key.validate();
            }
        }
        List<KeyStoreContents.Identity> identities = keys.stream()
                .map(key -> new KeyStoreContents.Identity(key, source))
                .toList();
        change(before -> {
            KeyStoreContents after = before.since(oldest);
            for (KeyStoreContents.Identity identity : identities) {
                after = after.identities().contains(identity) ? after : after.with(identity);
            }
            return after;
        });
        return identities.stream()
                .map(identity -> KeyStoreContents.describe(identity, now()))
                .toList();
    }

    /**
     * Acts on one key message. The answer is its key, if the store then holds that.
     *
     * @param again whether the latest message about a key counts anew, and so brings back a key that was deleted
     */
    Optional<KeyInfo> receive(GroupKeyPayloads.Payload payload, String signer, boolean again) throws KeyException {
        KeyTransport.Delivery delivery =
                KeyTransport.open(payload.message().bytes(), signer, contents.identityKeys(), now(), MAX_MESSAGE_AGE);
        KeyId id = delivery.key().id();
        if (id.tag() != KeyId.GROUP) {
            throw new KeyException("The key message carries key " + id + ", which is not a group key. Choose another.");
        }
        KeyParameters terms = delivery.parameters();
        String group = payload.group().toString();
        StoredKey key = new StoredKey(
                KeyInfo.Purpose.GROUP,
                group,
                delivery.key(),
                KeyInfo.Source.KEY_MESSAGE,
                Objects.requireNonNullElse(terms.activation(), delivery.sent()),
                terms.expiry());
        KeyStoreContents result = change(before -> {
            Instant last = before.lastMessageAbout(group, id).orElse(Instant.MIN);
            if (delivery.sent().isBefore(last)) {
                throw new KeyException("The message about key " + id + " of " + group + " is a replay: one dated "
                        + last + " has replaced it. Get the latest from the group server.");
            }
            KeyStoreContents after = before.with(new KeyStoreContents.Receipt(group, id, delivery.sent()));
            if (terms.revoked()) {
                return after.without(KeyInfo.Purpose.GROUP, group, id.toString());
            }
            return again || delivery.sent().isAfter(last) ? after.with(key, now()) : before;
        });
        return result.keys().contains(key) ? Optional.of(result.describe(key, now())) : Optional.empty();
    }

    private KeyInfo enter(KeyInfo.Purpose purpose, int tag, String owner, KeyEntry entry) throws KeyException {
        if (entry.key().id().tag() != tag) {
            throw new KeyException("The id of a " + purpose.name().toLowerCase(Locale.ROOT) + " key begins with " + tag
                    + ", and " + entry.key().id() + " does not. Check that this is the right key.");
        }
        Instant from = Objects.requireNonNullElse(entry.validFrom(), now().truncatedTo(ChronoUnit.SECONDS));
        StoredKey key = new StoredKey(purpose, owner, entry.key(), KeyInfo.Source.ENTERED, from, entry.validUntil());
        if (key.hasExpiredAt(from) || key.hasExpiredAt(now())) {
            throw new KeyException(
                    "The key would end on " + entry.validUntil() + ", before it could be used. Check 'until'.");
        }
        return change(before -> before.with(key, now())).describe(key, now());
    }

    private synchronized KeyStoreContents change(KeyFile.Change change) throws KeyException {
        contents = file.change(change);
        return contents;
    }
}
