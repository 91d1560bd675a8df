package org.crosspatch.keys.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;

/** The replies of a KMS (TS 33.180 annex D): its certificate, and a user's identity keys. */
public final class KmsReplies {
    /** Each takes a pairing to check. */
    public static final int MAX_KEY_SETS = 64;

    private static final String UID_FORMAT = "2";
    private static final long LAST_SECOND = 1L << 37;
    private static final Pattern URI = Pattern.compile("[!-~]{1,255}");

    private KmsReplies() {}

    public static List<KmsCertificate> certificates(byte[] reply) throws KeyException {
        List<KmsCertificate> certificates = new ArrayList<>();
        for (Xml certificate : Xml.parse(reply).all("KmsCertificate")) {
            if (!certificate.required("UserIdFormat").text().equals(UID_FORMAT)) {
                throw new KeyException(
                        "The KMS does not name its users by hashed identifiers. Have it use UserIdFormat 2.");
            }
            if (!isRevoked(certificate)) {
                certificates.add(new KmsCertificate(
                        uri(certificate, "KmsUri"),
                        certificate.required("UserKeyPeriod").number(1),
                        certificate.required("UserKeyOffset").number(0),
                        new PublicOctets(certificate.required("PubEncKey").hex()),
                        new PublicOctets(certificate.required("PubAuthKey").hex())));
            }
        }
        return certificates;
    }

    /** The keys have yet to be {@linkplain IdentityKey#validate validated}. */
    public static List<IdentityKey> identityKeys(byte[] reply, List<KmsCertificate> certificates) throws KeyException {
        List<Xml> sets = Xml.parse(reply).all("KmsKeySet").stream()
                .filter(set -> !isRevoked(set))
                .toList();
        if (sets.isEmpty() || sets.size() > MAX_KEY_SETS) {
            throw new KeyException("The document holds " + sets.size()
                    + " sets of identity keys (KmsKeySet). Give the KMS's answer to a keyprov request, with 1 to "
                    + MAX_KEY_SETS + " sets.");
        }
        List<IdentityKey> keys = new ArrayList<>();
        for (Xml set : sets) {
            keys.add(identityKey(set, certificates));
        }
        return keys;
    }

    private static IdentityKey identityKey(Xml set, List<KmsCertificate> certificates) throws KeyException {
        if (set.first("EncryptedKey").or(() -> set.first("CipherValue")).isPresent()) {
            throw new KeyException(
                    "The identity keys are encrypted under a transport key, which the gateway cannot use. Have the KMS send them plain, inside HTTPS.");
        }
        String issuer = uri(set, "KmsUri");
        KmsCertificate kms = certificates.stream()
                .filter(certificate -> certificate.uri().equals(issuer))
                .findFirst()
                .orElseThrow(() -> new KeyException("The certificate of the KMS " + issuer
                        + " is missing. Give its answer to an init request together with the keys."));
        long period = set.required("KeyPeriodNo").number(0);
        if (period > LAST_SECOND / kms.periodSeconds()) {
            throw new KeyException("The identity keys are for a period thousands of years away. Get them again.");
        }
        return new IdentityKey(
                kms,
                uri(set, "UserUri"),
                period,
                new Secret(set.required("UserDecryptKey").hex()),
                new Eccsi.SigningKey(
                        new Secret(set.required("UserSigningKeySSK").hex()),
                        new PublicOctets(set.required("UserPubTokenPVT").hex())));
    }

    private static boolean isRevoked(Xml holder) {
        return holder.first("Revoked")
                .filter(flag -> flag.text().matches("true|1"))
                .isPresent();
    }

    private static String uri(Xml holder, String name) throws KeyException {
        String uri = holder.required(name).text();
        if (!URI.matcher(uri).matches()) {
            throw new KeyException("The document's " + name + " is not a URI. Get it again, unchanged.");
        }
        return uri;
    }
}
