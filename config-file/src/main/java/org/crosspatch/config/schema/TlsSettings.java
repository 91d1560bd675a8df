package org.crosspatch.config.schema;

import static org.crosspatch.core.settings.ValueTypes.flag;
import static org.crosspatch.core.settings.ValueTypes.text;

import java.net.InetAddress;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;

/** The keys that say how a partner system proves who it is. */
public final class TlsSettings {
    public static final Setting<Boolean> REQUIRED = Setting.optional(
            "tls.required",
            flag(),
            "Whether all SIP to and from it must use TLS. Left out, it is so if its next hop is tls:// or its certificate is named.");
    public static final Setting<String> NAMES = Setting.list(
            "tls.names",
            new ValueType<>(ValueType.Kind.TEXT, TlsSettings::name),
            "Its certificate must be made out to one of these names, or have one of the fingerprints.");
    public static final Setting<String> FINGERPRINTS = Setting.list(
            "tls.fingerprints",
            new ValueType<>(ValueType.Kind.TEXT, TlsSettings::fingerprint),
            "The SHA-256 fingerprints of its certificates. List the next one before it is put to use.");
    public static final Setting<String> GROUP_SERVER_TRUST = Setting.optional(
            "group-server.trust",
            text(),
            "The PEM file that the server's certificate is checked against. Left out, it is sip.tls.trust if TLS is required, and else the public authorities.");

    private TlsSettings() {}

    private static String name(String text) throws BadValueException {
        String name = text.toLowerCase(Locale.ROOT).replaceFirst("^(sips?|dns|ip|cn) *[:=] *", "");
        Optional<InetAddress> address = IpLiteral.parse(name);
        if (address.isEmpty() && !name.matches("(\\*\\.)?[\\w. -]{1,253}")) {
            throw new BadValueException(
                    "'" + text + "' is not a name that a certificate has.", "Write it like sip.mc.example.");
        }
        return address.map(InetAddress::getHostAddress).orElse(name);
    }

    /** As openssl, a browser or SDP writes it. */
    private static String fingerprint(String text) throws BadValueException {
        String digits =
                text.replaceFirst("(?i)^sha-?256( fingerprint)?[ =:]*", "").replaceAll("[: ]", "");
        if (!digits.matches("\\p{XDigit}{64}")) {
            throw new BadValueException(
                    "'" + text + "' is not a SHA-256 fingerprint.",
                    "Copy all 32 pairs of digits from: openssl x509 -noout -fingerprint -sha256 -in FILE");
        }
        return HexFormat.ofDelimiter(":")
                .withUpperCase()
                .formatHex(HexFormat.of().parseHex(digits));
    }
}
