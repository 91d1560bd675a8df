package org.crosspatch.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.config.schema.ListenAddress;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TlsSettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.tls.UnusableFileException;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Reads {@code sip.tls} and each system's {@code tls}. */
final class TlsReader {
    private TlsReader() {}

    static TlsFiles files(ConfigEntry top) {
        Path folder = top.path(TopLevelSettings.STATE_DIR).orElse(Path.of("")).resolve(TlsFiles.FOLDER);
        Path certificate = top.path(TopLevelSettings.TLS_CERTIFICATE).orElse(folder.resolve(TlsFiles.OWN));
        return new TlsFiles(
                certificate,
                top.path(TopLevelSettings.TLS_KEY).orElse(certificate),
                top.path(TopLevelSettings.TLS_TRUST).orElse(folder.resolve("partners.pem")));
    }

    /** Warnings only: a lost file must not keep the gateway from serving its other partners, or from taking an upload. */
    static void warnOfUnusable(ConfigEntry top, TlsFiles files) {
        try {
            files.readOwn();
        } catch (UnusableFileException e) {
            warn(top, TopLevelSettings.TLS_CERTIFICATE, e);
        }
        try {
            TlsFiles.readTrusted(files.trust());
        } catch (UnusableFileException e) {
            warn(top, TopLevelSettings.TLS_TRUST, e);
        }
    }

    static TlsPolicy policy(ConfigEntry system) {
        List<String> names = system.list(TlsSettings.NAMES);
        List<String> fingerprints = system.list(TlsSettings.FINGERPRINTS);
        boolean implied = !names.isEmpty()
                || !fingerprints.isEmpty()
                || system.list(SystemSettings.NEXT_HOP).stream().anyMatch(TlsReader::isTls);
        return new TlsPolicy(system.find(TlsSettings.REQUIRED).orElse(implied), names, fingerprints);
    }

    static void check(ConfigEntry top, ConfigEntry system) {
        TlsPolicy policy = policy(system);
        if (policy.isBound() && !policy.required()) {
            system.mistake(
                    TlsSettings.REQUIRED,
                    "Naming its certificate protects nothing if it may also speak in clear.",
                    "Remove this line, or the names and fingerprints.");
        }
        if (!policy.required()) {
            return;
        }
        if (!system.list(SystemSettings.NEXT_HOP).stream().allMatch(TlsReader::isTls)) {
            system.mistake(
                    SystemSettings.NEXT_HOP,
                    "This system requires TLS, and the gateway will not send in the clear instead.",
                    "Write it like tls://192.0.2.10:5061.");
        }
        if (system.find(SystemSettings.GROUP_SERVER_URL)
                .map(URI::getScheme)
                .filter("http"::equalsIgnoreCase)
                .isPresent()) {
            system.mistake(
                    SystemSettings.GROUP_SERVER_URL,
                    "This system requires TLS, so neither its token nor its documents may travel over plain HTTP.",
                    "Write its https:// address.");
        }
        if (top.list(TopLevelSettings.SIP_LISTEN).stream()
                .noneMatch(each -> each.scheme() == ListenAddress.Scheme.TLS)) {
            system.warning(
                    system.has(TlsSettings.REQUIRED) ? TlsSettings.REQUIRED.key() : SystemSettings.NEXT_HOP.key(),
                    "This system requires TLS, but the gateway has no tls:// listener for it to call.",
                    "Add one to sip.listen, like tls://192.0.2.1:5061.");
        }
    }

    /** Absent if the Java runtime's authorities are trusted. */
    static @Nullable Path groupServerTrust(ConfigEntry system, TlsFiles files) {
        return system.path(TlsSettings.GROUP_SERVER_TRUST).orElse(policy(system).required() ? files.trust() : null);
    }

    private static boolean isTls(SipAddress address) {
        return address.transport() == SipAddress.Transport.TLS;
    }

    private static void warn(ConfigEntry top, Setting<String> key, UnusableFileException fault) {
        top.warning(
                top.has(key) ? key.key() : TopLevelSettings.SIP_LISTEN.key(),
                fault.problem() + " Until that is fixed, every TLS connection is refused.",
                fault.remedy());
    }
}
