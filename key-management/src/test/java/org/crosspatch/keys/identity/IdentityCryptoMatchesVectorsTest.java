package org.crosspatch.keys.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.testing.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityCryptoMatchesVectorsTest {
    private final Vectors vectors = new Vectors("floor/crypto-vectors.properties");

    @Test
    void parameterSetOne() {
        assertThat(SakkeCurve.PRIME).isEqualTo(number("sakke.param.p"));
        assertThat(SakkeCurve.ORDER).isEqualTo(number("sakke.param.q"));
        assertThat(Pairing.of(SakkeCurve.BASE, SakkeCurve.BASE)).isEqualTo(number("sakke.param.g"));
        assertThat(Pairing.power(SakkeCurve.PAIRED_BASE, number("rfc6508.r"))).isEqualTo(number("rfc6508.g_pow_r"));
        assertThat(Sakke.publicKey(secret("rfc6508.z"))).isEqualTo(vectors.bytes("rfc6508.Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rfc6508",
                "sakke.id_top_bit",
                "sakke.ssv_top_bit",
                "sakke.ssv_leading_zero",
                "sakke.id_leading_zero",
                "sakke.w_top_bit",
                "sakke.w_leading_zero"
            })
    void sakkeBothWays(String name) throws KeyException {
        Sakke sakke = new Sakke(vectors.bytes("rfc6508.Z"));
        byte[] id = vectors.bytes(name + ".id");

        assertThat(Sakke.receiverKey(secret("rfc6508.z"), id)).isEqualTo(secret(name + ".rsk"));
        assertThat(sakke.encapsulate(secret(name + ".ssv"), id)).isEqualTo(vectors.bytes(name + ".encapsulated"));
        assertThat(sakke.decapsulate(vectors.bytes(name + ".encapsulated"), id, secret(name + ".rsk")))
                .contains(secret(name + ".ssv"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 272})
    void sakkeRefusesChangedData(int octet) throws KeyException {
        byte[] data = vectors.bytes("rfc6508.encapsulated");
        data[octet] ^= 1;

        assertThat(new Sakke(vectors.bytes("rfc6508.Z"))
                        .decapsulate(data, vectors.bytes("rfc6508.id"), secret("rfc6508.rsk")))
                .isEmpty();
    }

    @Test
    void aPointOfOrderTwoIsRefused() {
        byte[] origin = new byte[SakkeCurve.POINT_BYTES];
        origin[0] = 4;

        assertThat(SakkeCurve.point(origin)).isEmpty();
    }

    @Test
    void eccsiIssuesSignsAndVerifies() throws KeyException {
        byte[] id = vectors.bytes("rfc6507.id");
        byte[] message = vectors.bytes("rfc6507.message");
        byte[] signature = vectors.bytes("rfc6507.signature");
        Eccsi eccsi = new Eccsi(vectors.bytes("rfc6507.kpak"));
        Eccsi.SigningKey key = Eccsi.signingKey(secret("rfc6507.ksak"), id, secret("rfc6507.v"));
        SecureRandom fixed = new SecureRandom() {
            @Override
            public void nextBytes(byte[] bytes) {
                byte[] once = vectors.bytes("rfc6507.j");
                Arrays.fill(bytes, (byte) 0);
                System.arraycopy(once, 0, bytes, bytes.length - once.length, once.length);
            }
        };

        assertThat(Eccsi.publicKey(secret("rfc6507.ksak"))).isEqualTo(vectors.bytes("rfc6507.kpak"));
        assertThat(key)
                .isEqualTo(new Eccsi.SigningKey(secret("rfc6507.ssk"), new PublicOctets(vectors.bytes("rfc6507.pvt"))));
        assertThat(eccsi.sign(message, id, key, fixed)).isEqualTo(signature);
        assertThat(eccsi.verify(message, signature, id)).isTrue();
        assertThat(eccsi.verify(id, signature, id)).isFalse();
        assertThat(eccsi.verify(message, signature, message)).isFalse();
        Arrays.fill(signature, 0, 64, (byte) 0);
        assertThat(eccsi.verify(message, signature, id)).isFalse();
    }

    private Secret secret(String name) {
        return new Secret(vectors.bytes(name));
    }

    private BigInteger number(String name) {
        return new BigInteger(1, vectors.bytes(name));
    }
}
