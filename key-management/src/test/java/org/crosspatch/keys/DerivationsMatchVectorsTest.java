package org.crosspatch.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.material.SrtpMaster;
import org.crosspatch.keys.material.XmlKeys;
import org.crosspatch.testing.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationsMatchVectorsTest {
    private final Vectors mikey = new PublishedKeys().mikey;
    private final Vectors crypto = new PublishedKeys().crypto;

    @ParameterizedTest
    @ValueSource(strings = {"uid.0.", "uid.1.", "uid.2.", "uid.3.", "uid.4.", "uid.5."})
    void uid(String name) {
        assertThat(Derivations.uid(
                        mikey.text(name + "uri"),
                        mikey.text(name + "kms_uri"),
                        mikey.number(name + "period"),
                        mikey.number(name + "offset"),
                        mikey.number(name + "period_no")))
                .isEqualTo(mikey.bytes(name + "uid"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"guk.0.", "guk.1."})
    void eachTalkerHasAKey(String name) {
        SharedKey group = PublishedKeys.key(mikey, "guk.gmk_id", "guk.gmk", "guk.rand");
        KeyId talker = Derivations.salted(group.id(), group.key(), mikey.text(name + "uri"));

        assertThat(talker).isEqualTo(PublishedKeys.id(mikey, name + "guk_id"));
        assertMaster(Derivations.srtp(group, Derivations.GROUP_SPEECH, talker), mikey, name);
    }

    @Test
    void groupSpeechAndFloorControl() {
        SharedKey group = PublishedKeys.key(crypto, "group.gmk_id", "group.gmk", "group.rand");
        SharedKey floor = PublishedKeys.key(crypto, "floor.csk_id", "floor.csk", "floor.rand");
        KeyId talker = Derivations.salted(group.id(), group.key(), "sip:alice@streamwide.com");

        assertThat(talker).isEqualTo(PublishedKeys.id(crypto, "group.guk_id"));
        assertMaster(Derivations.srtp(group, Derivations.GROUP_SPEECH, talker), crypto, "group.");
        assertMaster(Derivations.srtp(floor, Derivations.FLOOR_CONTROL, floor.id()), crypto, "floor.");
    }

    /** No outside vector exists, so the input is spelt out and hashed by the JDK. */
    @Test
    void xmlKeysAreTheLastHalfOfTheKdf() throws Exception {
        SharedKey key = PublishedKeys.key(crypto, "floor.csk_id", "floor.csk", "floor.rand");
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.key().reveal(), "HmacSHA256"));
        XmlKeys keys = Derivations.xml(key, "sip:a");

        assertThat(mac.doFinal(HexFormat.of().parseHex("517369703a6100052ddd5bf00004")))
                .endsWith(keys.encryption().reveal());
        assertThat(mac.doFinal(HexFormat.of().parseHex("527369703a6100052ddd5bf00004")))
                .endsWith(keys.signing().reveal());
        assertThat(keys.signing().length()).isEqualTo(16);
    }

    private static void assertMaster(SrtpMaster master, Vectors vectors, String name) {
        assertThat(master.key().reveal()).isEqualTo(vectors.bytes(name + "master_key"));
        assertThat(master.salt().reveal()).isEqualTo(vectors.bytes(name + "master_salt"));
    }
}
