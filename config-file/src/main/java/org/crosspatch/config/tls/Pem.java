package org.crosspatch.config.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.crosspatch.config.problem.RefusedException;

/** Certificate files as people save them. */
public final class Pem {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN (?:X509 )?(?:CERTIFICATE|PKCS7)-----[^-]*-----END [A-Z0-9 ]+-----");

    private Pem() {}

    /** Every certificate in a file that must have one. */
    public static List<X509Certificate> certificates(byte[] file) throws RefusedException {
        List<X509Certificate> found = certificatesIn(file);
        if (found.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "It holds no certificate, or a damaged one. Export it again as PEM, which starts with -----BEGIN CERTIFICATE.");
        }
        return found;
    }

    /** Those of a PEM, DER or PKCS#7 file, or none if one is damaged. Keys and comments between them are passed over. */
    static List<X509Certificate> certificatesIn(byte[] file) {
        String text = text(file);
        List<byte[]> blocks = text.contains("-----BEGIN")
                ? BLOCK.matcher(text)
                        .results()
                        .map(block -> block.group().getBytes(StandardCharsets.US_ASCII))
                        .toList()
                : List.of(file);
        Set<X509Certificate> found = new LinkedHashSet<>();
        try {
            for (byte[] block : blocks) {
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(block))
                        .forEach(certificate -> found.add((X509Certificate) certificate));
            }
            // Java reads some certificates that cannot be written out again, and so could not be kept.
            write(List.copyOf(found));
            return List.copyOf(found);
        } catch (CertificateException | IOException | RuntimeException | StackOverflowError e) {
            // Java's reader recurses once for each level of BER, without a limit.
            return List.of();
        }
    }

    /** Keys and certificates as one PEM file. */
    public static byte[] write(List<?> parts) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            for (Object part : parts) {
                writer.writeObject(part);
            }
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** PEM is ASCII, so dropping every other byte also reads it with a byte order mark or in UTF-16. */
    static String text(byte[] file) {
        return new String(file, StandardCharsets.ISO_8859_1)
                .replaceAll("[^\\x01-\\x7f]", "")
                .replaceAll("(?m)^[ \t]+", "")
                .replace("----------BEGIN", "-----\n-----BEGIN");
    }
}
