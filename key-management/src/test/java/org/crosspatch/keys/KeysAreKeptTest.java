package org.crosspatch.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.keys.document.KmsReplies;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.mikey.KeyParameters;
import org.crosspatch.keys.mikey.KeyTransport;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.keys.store.KeyStoreContents;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysAreKeptTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@example.org");
    private static final String MATERIAL = "00112233445566778899aabbccddeeff";
    private static final String RAND = "f0e1d2c3b4a5968778695a4b3c2d1e0f";
    private static final String GMS = "gms@streamwide.com";

    @TempDir
    Path state;

    @Test
    void keysOutliveARestartInAFileThatOnlyTheServiceReads() throws Exception {
        KeyEntry entry = KeyEntry.of("30000001", MATERIAL, RAND, "", "");
        ringAt(PublishedKeys.SENT).enterSystemKey("county 1", entry);

        KeyRing later = ringAt(PublishedKeys.SENT);

        assertThat(later.inUse(KeyInfo.Purpose.SYSTEM, "county 1")).contains(entry.key());
        assertThat(later.xmlKeys("county 1", "sip:a"))
                .isPresent()
                .isEqualTo(later.xmlKeys("county 1", "sip:a", entry.key().id()));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state.resolve("keys"))))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state.resolve("keys/store"))))
                .isEqualTo("rw-------");
        assertThat(entry + " " + later.list() + new KeyFile(state).read() + later.xmlKeys("county 1", "sip:a"))
                .doesNotContain(MATERIAL, RAND);
    }

    @Test
    void aNewKeyTakesOverAtItsTimeAndTheOldOneStillOpens() throws KeyException {
        KeyRing ring = ringAt(Instant.parse("2027-01-01T00:00:00Z"));
        KeyEntry old = KeyEntry.of("00000001", MATERIAL, RAND, "", "2027-03-01");
        KeyEntry next = KeyEntry.of("00000002", RAND, MATERIAL, "2027-02-01", "");
        ring.enterGroupKey(FIRE, old);
        ring.enterGroupKey(FIRE, next);
        KeyRing february = ringAt(Instant.parse("2027-02-01T00:00:00Z"));

        assertThat(ring.inUse(KeyInfo.Purpose.GROUP, FIRE.toString())).contains(old.key());
        assertThat(february.inUse(KeyInfo.Purpose.GROUP, FIRE.toString())).contains(next.key());
        assertThat(february.accepted(KeyInfo.Purpose.GROUP, FIRE.toString())).containsExactly(old.key(), next.key());
        assertThat(ringAt(Instant.parse("2027-03-02T00:00:00Z")).accepted(KeyInfo.Purpose.GROUP, FIRE.toString()))
                .containsExactly(next.key());
    }

    @Test
    void futureKeysNeverPushOutTheOneInUse() throws KeyException {
        KeyRing ring = ringAt(PublishedKeys.SENT);
        SharedKey current = SharedKey.random(KeyId.GROUP);
        ring.enterGroupKey(FIRE, new KeyEntry(current, null, null));
        for (int i = 1; i < 12; i++) {
            ring.enterGroupKey(
                    FIRE, new KeyEntry(SharedKey.random(KeyId.GROUP), PublishedKeys.SENT.plusSeconds(i), null));
        }

        assertThat(ring.list()).hasSize(KeyStoreContents.MAX_KEYS_EACH);
        assertThat(ring.inUse(KeyInfo.Purpose.GROUP, FIRE.toString())).contains(current);
    }

    @ParameterizedTest
    @CsvSource({"crosspatch-keys 1,crosspatch-keys 2,later Crosspatch", "0011,0012,damaged"})
    void aStoreThatCannotBeReadIsLeftAlone(String from, String to, String reason) throws Exception {
        KeyRing ring = ringAt(PublishedKeys.SENT);
        KeyEntry entry = KeyEntry.of("00000001", MATERIAL, RAND, "", "");
        ring.enterGroupKey(FIRE, entry);
        Path file = state.resolve("keys/store");
        String changed = Files.readString(file).replace(from, to);
        Files.writeString(file, changed);

        assertThatThrownBy(() -> ring.enterGroupKey(FIRE, entry)).hasMessageContaining(reason);
        assertThat(file).hasContent(changed);
        assertThat(ring.list()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aKeyFileReadsHoweverItWasSaved(String charset) throws KeyException {
        String text =
                "\uFEFF# fire\r\nID = 0x00000001\r\n\r\nKey: \"0011 2233 4455 6677 8899 AABB CCDD EEFF\"\r\nrand:\t"
                        + RAND + " \r\n";

        assertThat(KeyEntry.read(text.getBytes(Charset.forName(charset))))
                .isEqualTo(KeyEntry.of("00000001", MATERIAL, RAND, "", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {MATERIAL, "id: 00000001\nkey: " + MATERIAL + "0", "id: " + MATERIAL, ""})
    void aMistakeIsNamedWithoutTheMaterial(String text) {
        assertThatThrownBy(() -> KeyEntry.read(text.getBytes(UTF_8)))
                .isInstanceOf(KeyException.class)
                .hasMessageNotContaining(MATERIAL);
    }

    @Test
    void aRevokedKeyIsNotBroughtBackByAReplay() throws KeyException {
        PublishedKeys published = new PublishedKeys();
        KeyRing ring = ringAt(PublishedKeys.SENT.plusSeconds(60));
        IdentityKey alice = published.user("alice");
        ring.keep(List.of(alice), KeyInfo.Source.ENTERED);
        byte[] first = published.mikey.text("msg.gmk.bytes").getBytes(UTF_8);
        assertThat(ring.importGroupKeys(FIRE, GMS, first))
                .extracting(KeyInfo::id)
                .containsExactly("0df9bc39");
        SharedKey key = ring.inUse(KeyInfo.Purpose.GROUP, FIRE.toString()).orElseThrow();

        ring.importGroupKeys(
                FIRE,
                GMS,
                KeyTransport.seal(
                        new KeyTransport.Delivery(
                                key, PublishedKeys.SENT.plusSeconds(30), new KeyParameters(true, null, null)),
                        published.user("gms"),
                        alice.user()));

        KeyRing restarted = ringAt(PublishedKeys.SENT.plusSeconds(90));
        assertThatThrownBy(() -> restarted.importGroupKeys(FIRE, GMS, first)).hasMessageContaining("replay");
        assertThat(restarted.accepted(KeyInfo.Purpose.GROUP, FIRE.toString())).isEmpty();
    }

    @Test
    void anotherImplementationsKmsRepliesAreRead() throws Exception {
        List<KmsCertificate> certificates =
                KmsReplies.certificates(Files.readAllBytes(Shared.data("floor/kms-init-response.xml")));
        IdentityKey key = KmsReplies.identityKeys(
                        Files.readAllBytes(Shared.data("floor/kms-keyprov-response.xml")), certificates)
                .get(0);

        assertThat(key.kms().encryptionKey().bytes()).isEqualTo(new PublishedKeys().crypto.bytes("rfc6508.Z"));
        assertThat(key.user()).isEqualTo("alice@org.com");
        assertThatThrownBy(key::validate).hasMessageContaining("hexadecimal text");
        assertThat(key.uid())
                .isEqualTo(HexFormat.of().parseHex("060c5cddd13b87be1e37d3ff091101684b88aadef26c409a8b49c8da9dd81a05"));
    }

    @Test
    void identityKeysOfAnotherUserAreRefused() {
        PublishedKeys published = new PublishedKeys();
        IdentityKey bob = published.user("bob");
        IdentityKey mixed = new IdentityKey(
                bob.kms(), bob.user(), bob.period(), published.user("alice").receiverKey(), bob.signingKey());

        assertThatThrownBy(() -> ringAt(PublishedKeys.SENT).keep(List.of(mixed), KeyInfo.Source.KMS))
                .hasMessageContaining("do not fit");
    }

    @Test
    void aHugeSigningKeyIsRefused() {
        IdentityKey bob = new PublishedKeys().user("bob");
        Secret huge = new Secret("1".repeat(10_000).getBytes(UTF_8));
        Eccsi.SigningKey signing = new Eccsi.SigningKey(huge, bob.signingKey().token());
        IdentityKey key = new IdentityKey(bob.kms(), bob.user(), bob.period(), bob.receiverKey(), signing);

        assertThatThrownBy(key::validate).isInstanceOf(KeyException.class).hasMessageContaining("do not fit");
    }

    private KeyRing ringAt(Instant now) throws KeyException {
        KeyRing ring = new KeyRing(state, Clock.fixed(now, ZoneOffset.UTC));
        ring.reload();
        return ring;
    }
}
