package org.crosspatch.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.keys.document.GroupKeyPayloads;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.store.KeyStoreContents;
import org.crosspatch.keys.store.StoreFormat;
import org.crosspatch.keys.store.StoredKey;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** The tag chooses a typed key, a document of group keys, or the store, whose digest is made to fit. */
class KeyFilesFuzzTest extends FuzzTarget {
    private static final GroupId FIRE = GroupId.of("sip:fire@example.org");
    private static final String SECRET = "00112233445566778899aabbccddeeff";

    @Override
    protected List<byte[]> seeds() {
        KeyStoreContents.Identity identity =
                new KeyStoreContents.Identity(new PublishedKeys().user("alice"), KeyInfo.Source.KMS);
        StoredKey key = new StoredKey(
                KeyInfo.Purpose.GROUP,
                FIRE.toString(),
                SharedKey.random(KeyId.GROUP),
                KeyInfo.Source.ENTERED,
                PublishedKeys.SENT,
                null);
        String store = text(StoreFormat.write(new KeyStoreContents(
                List.of(key),
                List.of(identity),
                List.of(new KeyStoreContents.Receipt(FIRE.toString(), key.key().id(), PublishedKeys.SENT)))));
        List<byte[]> files = utf8(
                "# fire\nid = 0x00000001\nkey: \"%s\"\nrand: %<s\nfrom: 2027-03-01\nuntil: 2028-03-01 06:00Z\n"
                        .formatted(SECRET),
                """
                <?xml version="1.0"?><group><list-service uri="sip:fire@example.org"><GMK-GKTPs><GKTP>011a</GKTP>
                <regrouped temporary-MCPTT-group-ID="sip:t@example.org"><GKTP>011a</GKTP></regrouped></GMK-GKTPs></list-service></group>""",
                store.substring(0, store.lastIndexOf("sha-256")));
        return IntStream.range(0, files.size())
                .mapToObj(n -> Packets.tagged(n, files.get(n)))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        byte[] file = Packets.untagged(input);
        try {
            switch (Packets.tag(input) % 3) {
                case 0 -> KeyEntry.read(file);
                case 1 -> GroupKeyPayloads.read(file, FIRE);
                default -> readStore(text(file));
            }
            return true;
        } catch (KeyException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return KeyText.MAX_BYTES;
    }

    private static void readStore(String lines) throws KeyException {
        String digest = HexFormat.of().formatHex(Derivations.sha256(utf8(lines).get(0)));
        KeyStoreContents holdings =
                StoreFormat.read(utf8(lines + "sha-256 " + digest + "\n").get(0));
        assertThat(StoreFormat.read(StoreFormat.write(holdings))).isEqualTo(holdings);
    }
}
