package org.crosspatch.operations.security;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.jspecify.annotations.Nullable;

/** Certificates, keys, and how each partner system is protected. No key's material ever comes out of it. */
public interface Security {
    State state();

    /** Checks a key and its certificates, saves them where the configuration says, and uses them for new SIP connections. */
    Certificate replaceOwn(List<byte[]> files) throws RefusedException;

    /** Adds every certificate of a file to the trusted ones, and gives those. */
    List<Certificate> trust(byte[] file) throws RefusedException;

    /** Connections that depend on that certificate are closed at their next message. */
    void distrust(String fingerprint) throws RefusedException;

    List<Key> keys();

    Key enter(NewKey key) throws RefusedException;

    void delete(Purpose purpose, String owner, String id) throws RefusedException;

    /** From a KMS's answers to an init and a keyprov request, in one file or two. */
    List<Key> importIdentityKeys(List<byte[]> files) throws RefusedException;

    /**
     * Everything but the keys.
     *
     * @param own the gateway's SIP certificate, and then its issuers
     * @param problems what is wrong with their files, if TLS is in use
     * @param refusals of SIP, newest first
     * @param counters those above zero of what was refused for its protection, by name
     */
    record State(
            List<Partner> systems,
            List<Certificate> own,
            List<Certificate> trusted,
            List<String> problems,
            List<Refused> refusals,
            Map<String, Long> counters) {}

    /**
     * One partner system.
     *
     * @param seen the certificates that it has shown since the gateway started
     */
    record Partner(
            String name,
            List<Piece> pieces,
            List<Certificate> seen,
            @Nullable Kms kms) {}

    /** One kind of protection; the detail is a sentence. */
    record Piece(Kind kind, Status status, String detail) {}

    enum Kind {
        SIGNALLING,
        XML_CONFIDENTIALITY,
        XML_INTEGRITY,
        SPEECH,
        FLOOR_CONTROL
    }

    enum Status {
        OFF,
        REQUIRED,
        /** Required, but a certificate or a key is missing, so that calls fail. */
        NOT_READY
    }

    /** The fingerprint is SHA-256. */
    record Certificate(String subject, String issuer, List<String> names, Instant notAfter, String fingerprint) {}

    /** The problem is that of the last request, if it failed. */
    record Kms(
            String url,
            @Nullable Instant lastSuccess,
            @Nullable String problem) {}

    /** The peer is an address, and the reason a clause. */
    record Refused(Instant at, String peer, String reason) {}

    enum Purpose {
        GROUP,
        SYSTEM,
        IDENTITY
    }

    /**
     * All that may be shown of a key.
     *
     * @param owner a group's MCPTT ID, a system's name, or an identity
     * @param source entered, key-message or kms
     * @param inUse whether the gateway sends with it now
     */
    record Key(
            Purpose purpose,
            String owner,
            String id,
            String source,
            Instant validFrom,
            @Nullable Instant validUntil,
            boolean inUse) {}

    /** A group's or a system's key: the id, key and rand in hexadecimal, the times in ISO 8601. */
    record NewKey(
            Purpose purpose,
            String owner,
            String id,
            String key,
            String rand,
            @Nullable String from,
            @Nullable String until) {
        @Override
        public String toString() {
            return "key of " + owner;
        }
    }
}
