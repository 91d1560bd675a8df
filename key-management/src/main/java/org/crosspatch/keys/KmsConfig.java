package org.crosspatch.keys;

import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.address.GroupId;
import org.jspecify.annotations.Nullable;

/**
 * Where one partner system's keys are fetched.
 *
 * @param url the KMS's address, with https
 * @param token the access token, by which the KMS knows whose keys to give; empty to send none
 * @param trust the certificates that the KMS's must lead to; empty for those that this machine trusts
 * @param groupKeys absent if only identity keys are fetched
 */
public record KmsConfig(
        String system,
        URI url,
        String token,
        List<X509Certificate> trust,
        @Nullable GroupKeys groupKeys) {
    /**
     * The group management server that hands out group keys.
     *
     * @param root its XCAP root
     * @param trust likewise, for its certificate
     * @param signer its identity at the KMS, with which it signs them
     * @param domains those of the groups whose keys it may set
     */
    public record GroupKeys(
            URI root,
            String token,
            List<X509Certificate> trust,
            String signer,
            Duration refresh,
            List<GroupId> groups,
            Set<String> domains) {
        @Override
        public String toString() {
            return root.toString();
        }
    }

    /** Leaves out the tokens. */
    @Override
    public String toString() {
        return "the KMS of " + system;
    }
}
