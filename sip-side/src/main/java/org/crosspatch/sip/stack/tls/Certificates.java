package org.crosspatch.sip.stack.tls;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.security.auth.x500.X500Principal;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipUri;

/** What a certificate says, as text that is safe to show. */
public final class Certificates {
    private static final int DNS_NAME = 2;
    private static final int URI_NAME = 6;
    private static final int IP_ADDRESS = 7;
    private static final int MAX_SHOWN = 120;

    private Certificates() {}

    public static PeerCertificate summary(X509Certificate certificate) {
        return new PeerCertificate(names(certificate), fingerprint(certificate));
    }

    public static String subject(X509Certificate certificate) {
        return shown(certificate.getSubjectX500Principal());
    }

    public static String issuer(X509Certificate certificate) {
        return shown(certificate.getIssuerX500Principal());
    }

    private static String fingerprint(X509Certificate certificate) {
        try {
            return HexFormat.ofDelimiter(":")
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The common name counts only where there are no alternative names (RFC 5922 7.1). */
    private static List<String> names(X509Certificate certificate) {
        try {
            Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
            Stream<String> names = alternatives == null
                    ? commonName(certificate.getSubjectX500Principal()).stream()
                    : alternatives.stream().flatMap(name -> host(name).stream());
            return names.map(name -> Header.printable(name).toLowerCase(Locale.ROOT))
                    .distinct()
                    .toList();
        } catch (CertificateParsingException e) {
            return List.of();
        }
    }

    private static Optional<String> host(List<?> alternative) {
        String text = String.valueOf(alternative.get(1));
        return switch ((Integer) alternative.get(0)) {
            case DNS_NAME, IP_ADDRESS -> Optional.of(text);
            // With a user in it, it names a person and not the domain.
            case URI_NAME ->
                SipUri.parse(text).filter(uri -> uri.user().isEmpty()).map(SipUri::host);
            default -> Optional.empty();
        };
    }

    private static Optional<String> commonName(X500Principal name) {
        try {
            return new LdapName(name.getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .map(part -> String.valueOf(part.getValue()))
                            .findFirst();
        } catch (InvalidNameException e) {
            return Optional.empty();
        }
    }

    private static String shown(X500Principal name) {
        String text = Header.printable(commonName(name).orElseGet(name::getName));
        return text.isEmpty() ? "unnamed" : text.substring(0, Math.min(text.length(), MAX_SHOWN));
    }
}
