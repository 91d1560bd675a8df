package org.crosspatch.keys.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.keys.identity.Eccsi;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;

/** The store as text: a line with the version, a line for each entry, and a line with the digest of all before it. */
public final class StoreFormat {
    private static final String TITLE = "crosspatch-keys ";
    private static final int VERSION = 1;
    private static final String DIGEST = "sha-256 ";
    private static final String NO_TIME = "-";
    private static final HexFormat HEX = HexFormat.of();

    private StoreFormat() {}

    /** The result holds key material. */
    public static byte[] write(KeyStoreContents contents) {
        StringBuilder text = new StringBuilder(TITLE + VERSION + "\n");
        for (StoredKey held : contents.keys()) {
            SharedKey key = held.key();
            Object until = held.validUntil() == null ? NO_TIME : held.validUntil();
            text.append(line(
                    "key",
                    held.purpose(),
                    held.owner(),
                    key.id(),
                    hex(key.key()),
                    hex(key.rand()),
                    held.source(),
                    held.validFrom(),
                    until));
        }
        for (KeyStoreContents.Identity held : contents.identities()) {
            IdentityKey key = held.key();
            KmsCertificate kms = key.kms();
            text.append(line(
                    "identity",
                    kms.uri(),
                    kms.periodSeconds(),
                    kms.offsetSeconds(),
                    kms.encryptionKey().hex(),
                    kms.authenticationKey().hex(),
                    key.user(),
                    key.period(),
                    hex(key.receiverKey()),
                    hex(key.signingKey().secret()),
                    key.signingKey().token().hex(),
                    held.source()));
        }
        contents.receipts()
                .forEach(receipt -> text.append(line("receipt", receipt.group(), receipt.id(), receipt.sent())));
        return (text + digestLine(text.toString())).getBytes(UTF_8);
    }

    public static KeyStoreContents read(byte[] file) throws KeyException {
        String text = new String(file, UTF_8);
        if (text.startsWith(TITLE) && !text.startsWith(TITLE + VERSION + "\n")) {
            throw new KeyException("The key store was written by a later Crosspatch. Install that version again.");
        }
        String body = text.substring(0, Math.max(0, text.lastIndexOf(DIGEST)));
        if (!text.equals(body + digestLine(body))) {
            throw damaged();
        }
        List<StoredKey> keys = new ArrayList<>();
        List<KeyStoreContents.Identity> identities = new ArrayList<>();
        List<KeyStoreContents.Receipt> receipts = new ArrayList<>();
        try {
            for (String line : body.lines().skip(1).toList()) {
                Iterator<String> in = Stream.of(line.split(" ", -1))
                        .map(field -> URLDecoder.decode(field, UTF_8))
                        .iterator();
                switch (in.next()) {
                    case "key" -> keys.add(key(in));
                    case "identity" -> identities.add(identity(in));
                    case "receipt" ->
                        receipts.add(new KeyStoreContents.Receipt(in.next(), id(in.next()), Instant.parse(in.next())));
                    default -> throw damaged();
                }
            }
        } catch (IllegalArgumentException | DateTimeException | NoSuchElementException e) {
            throw damaged();
        }
        return new KeyStoreContents(List.copyOf(keys), List.copyOf(identities), List.copyOf(receipts));
    }

    private static StoredKey key(Iterator<String> in) {
        return new StoredKey(
                KeyInfo.Purpose.valueOf(in.next()),
                in.next(),
                new SharedKey(id(in.next()), secret(in.next()), secret(in.next())),
                KeyInfo.Source.valueOf(in.next()),
                Instant.parse(in.next()),
                Optional.of(in.next())
                        .filter(time -> !time.equals(NO_TIME))
                        .map(Instant::parse)
                        .orElse(null));
    }

    private static KeyStoreContents.Identity identity(Iterator<String> in) {
        KmsCertificate kms = new KmsCertificate(
                in.next(),
                Long.parseLong(in.next()),
                Long.parseLong(in.next()),
                new PublicOctets(in.next()),
                new PublicOctets(in.next()));
        IdentityKey key = new IdentityKey(
                kms,
                in.next(),
                Long.parseLong(in.next()),
                secret(in.next()),
                new Eccsi.SigningKey(secret(in.next()), new PublicOctets(in.next())));
        return new KeyStoreContents.Identity(key, KeyInfo.Source.valueOf(in.next()));
    }

    private static String line(Object... fields) {
        return Stream.of(fields)
                .map(field -> URLEncoder.encode(field.toString(), UTF_8))
                .collect(Collectors.joining(" ", "", "\n"));
    }

    private static String digestLine(String body) {
        return DIGEST + HEX.formatHex(Derivations.sha256(body.getBytes(UTF_8))) + "\n";
    }

    private static String hex(Secret secret) {
        return HEX.formatHex(secret.reveal());
    }

    private static Secret secret(String hex) {
        return new Secret(HEX.parseHex(hex));
    }

    private static KeyId id(String hex) {
        return new KeyId(HexFormat.fromHexDigits(hex));
    }

    private static KeyException damaged() {
        return new KeyException(
                "The key store is damaged. Move the file keys/store out of the state folder, then restore a backup or enter the keys again.");
    }
}
