package org.crosspatch.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.config.schema.ProtectionSettings;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TlsSettings;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.keys.KmsConfig;
import org.crosspatch.storage.SavedText;

/** Reads one partner system's {@code kms}. */
final class KmsReader {
    private static final int MAX_TRUST_BYTES = 1 << 20;

    private final ConfigEntry system;
    private final String token;
    private final List<X509Certificate> trust;
    private final List<X509Certificate> groupServerTrust;

    KmsReader(ConfigEntry system, String token) {
        this.system = system;
        this.token = token;
        trust = trustIn(ProtectionSettings.KMS_TRUST).orElse(List.of());
        groupServerTrust = system.has(ProtectionSettings.GROUP_SERVER_ID)
                ? trustIn(TlsSettings.GROUP_SERVER_TRUST).orElse(trust)
                : trust;
        if (system.lines().containsKey("kms") && !system.has(ProtectionSettings.KMS_URL)) {
            system.mistake("kms", "The KMS has no url.", "Add it, like url: https://kms.example.");
        }
        if (system.find(ProtectionSettings.KMS_URL)
                .filter(url -> !"https".equalsIgnoreCase(url.getScheme()))
                .isPresent()) {
            system.mistake(
                    ProtectionSettings.KMS_URL,
                    "Keys would cross the network in clear.",
                    "Write an address that begins with https.");
        }
        if (system.has(ProtectionSettings.GROUP_SERVER_ID) && !system.has(SystemSettings.GROUP_SERVER_URL)) {
            system.mistake(
                    ProtectionSettings.GROUP_SERVER_ID,
                    "There is no group server to fetch keys from.",
                    "Add group-server with its url to the system.");
        }
    }

    /** Only for a file without mistakes. Keys are asked for the system's own groups, and for the gateway's. */
    Optional<KmsConfig> config(CoreConfig core, String groupServerToken) {
        Set<String> domains = Set.of(core.domain(), system.get(SystemSettings.DOMAIN));
        List<GroupId> groups = core.groups().stream()
                .map(GroupConfig::id)
                .filter(id -> domains.contains(id.domain()))
                .toList();
        KmsConfig.GroupKeys groupKeys = system.find(ProtectionSettings.GROUP_SERVER_ID)
                .map(signer -> new KmsConfig.GroupKeys(
                        system.get(SystemSettings.GROUP_SERVER_URL),
                        groupServerToken,
                        groupServerTrust,
                        signer,
                        system.get(SystemSettings.GROUP_SERVER_REFRESH),
                        groups,
                        domains))
                .orElse(null);
        return system.find(ProtectionSettings.KMS_URL)
                .map(url -> new KmsConfig(system.get(SystemSettings.NAME), url, token, trust, groupKeys));
    }

    private Optional<List<X509Certificate>> trustIn(Setting<String> key) {
        return system.path(key).map(file -> readTrust(file, key));
    }

    private List<X509Certificate> readTrust(Path file, Setting<String> key) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] pem = SavedText.decode(in.readNBytes(MAX_TRUST_BYTES)).getBytes(StandardCharsets.UTF_8);
            List<X509Certificate> certificates =
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(pem)).stream()
                            .map(X509Certificate.class::cast)
                            .toList();
            if (certificates.isEmpty()) {
                throw new CertificateException("The file is empty");
            }
            return certificates;
        } catch (IOException e) {
            system.mistake(
                    key,
                    "That file cannot be read.",
                    "Check its name, which starts at this file's folder, and who owns it.");
        } catch (CertificateException e) {
            system.mistake(
                    key,
                    "That file holds no certificate.",
                    "Give a PEM file, with a line like BEGIN CERTIFICATE in it.");
        }
        return List.of();
    }
}
