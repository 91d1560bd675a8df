package org.crosspatch.operations.security;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.sip.stack.tls.Certificates;

/** When one certificate runs out, and what to do about it. */
public record CertificateExpiry(String whose, String subject, Instant from, Instant until, String remedy) {
    static final Duration WARNING_TIME = Duration.ofDays(30);

    static CertificateExpiry of(String whose, X509Certificate certificate, String remedy) {
        return new CertificateExpiry(
                whose,
                Certificates.subject(certificate),
                certificate.getNotBefore().toInstant(),
                certificate.getNotAfter().toInstant(),
                remedy);
    }

    public static CertificateExpiry ofWebPages(String subject, Instant until) {
        return new CertificateExpiry(
                "The certificate of the web pages",
                subject,
                Instant.MIN,
                until,
                "Upload a new one on the Certificate page.");
    }

    Optional<String> problem(Instant now) {
        String it = whose + " (" + subject + ")";
        if (now.isBefore(from)) {
            return Optional.of(it + " is not valid until " + day(from) + ", by the gateway's clock.");
        }
        return now.plus(WARNING_TIME).isBefore(until)
                ? Optional.empty()
                : Optional.of(it + (now.isAfter(until) ? " expired on " : " expires on ") + day(until) + ".");
    }

    Severity severity(Instant now) {
        return now.isBefore(from) || now.isAfter(until) ? Severity.MAJOR : Severity.WARNING;
    }

    private static String day(Instant time) {
        return time.atOffset(ZoneOffset.UTC).toLocalDate().toString();
    }
}
