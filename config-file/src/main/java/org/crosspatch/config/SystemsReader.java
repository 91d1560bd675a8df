package org.crosspatch.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.schema.GroupSettings;
import org.crosspatch.config.schema.ProtectionSettings;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.keys.KmsConfig;

/** Reads the partner systems, and answers what groups ask about them. */
final class SystemsReader {

    private final Map<String, ConfigEntry> byDomain = new LinkedHashMap<>();
    private final Map<String, SipAccess> access = new HashMap<>();
    private final Map<String, String> tokens = new HashMap<>();
    private final Map<String, KmsReader> keyServers = new LinkedHashMap<>();
    private final Map<String, List<GroupId>> fetchedGroups = new LinkedHashMap<>();

    private final ConfigEntry top;

    SystemsReader(ConfigEntry top, Optional<String> ownDomain) {
        this.top = top;
        UniqueValues<String> names = new UniqueValues<>("Give each system a name of its own.");
        UniqueValues<String> domains =
                new UniqueValues<>("List each system once; accept-from may hold several addresses.");
        List<ConfigEntry> systems = top.entries(SystemSettings.SECTION);
        Set<String> mainDomains = Stream.concat(
                        ownDomain.stream(),
                        systems.stream().flatMap(system -> system.find(SystemSettings.DOMAIN).stream()))
                .collect(Collectors.toSet());
        for (ConfigEntry system : systems) {
            system.find(SystemSettings.NAME)
                    .ifPresent(name -> names.claim(name.toLowerCase(Locale.ROOT), system, SystemSettings.NAME));
            TlsReader.check(top, system);
            checkSources(system);
            checkProbe(system);
            MediaNetworkReader.check(top, system);
            SipAccess reached = SipAccessReader.read(system, mainDomains);
            Optional<String> token = groupServerToken(system);
            KmsReader keyServer = new KmsReader(
                    system,
                    SecretReader.read(system, ProtectionSettings.KMS_TOKEN, ProtectionSettings.KMS_TOKEN_FILE)
                            .orElse(""));
            Optional<String> domain = system.find(SystemSettings.DOMAIN);
            if (domain.isPresent() && domain.equals(ownDomain)) {
                system.mistake(
                        SystemSettings.DOMAIN, "This is the gateway's own domain.", "Write the partner's domain.");
            } else if (domain.isPresent() && domains.claim(domain.get(), system, SystemSettings.DOMAIN)) {
                byDomain.put(domain.get(), system);
                access.put(domain.get(), reached);
                keyServers.put(domain.get(), keyServer);
                token.ifPresent(secret -> tokens.put(domain.get(), secret));
            }
        }
    }

    Set<String> domains() {
        return byDomain.keySet();
    }

    Optional<ConfigEntry> ofDomain(String domain) {
        return Optional.ofNullable(byDomain.get(domain));
    }

    /** Has a group's document fetched: from the system that it names, the one that owns it, or the only one with a server. */
    void fetchDocument(GroupId id, ConfigEntry group) {
        Optional<String> named = group.find(GroupSettings.DOCUMENT_FROM);
        List<String> candidates = byDomain.entrySet().stream()
                .filter(system -> system.getValue().has(SystemSettings.GROUP_SERVER_URL))
                .filter(system -> named.isPresent()
                        ? system.getValue()
                                .find(SystemSettings.NAME)
                                .filter(named.get()::equalsIgnoreCase)
                                .isPresent()
                        : !byDomain.containsKey(id.domain()) || system.getKey().equals(id.domain()))
                .map(Map.Entry::getKey)
                .toList();
        if (candidates.size() == 1) {
            fetchedGroups
                    .computeIfAbsent(candidates.get(0), domain -> new ArrayList<>())
                    .add(id);
        } else if (named.isPresent()) {
            group.mistake(
                    GroupSettings.DOCUMENT_FROM,
                    "No system called '" + named.get() + "' has a group-server.",
                    "Correct the name, or add group-server to that system.");
        } else if (candidates.isEmpty()) {
            group.mistake(
                    GroupSettings.DOCUMENT,
                    "There is no group server to ask.",
                    "Add group-server with its url to the system.");
        } else {
            group.mistake(
                    GroupSettings.DOCUMENT, "Several systems have a group server.", "Name one with document-from.");
        }
    }

    /** Whether speech or floor control must be encrypted with any system. */
    boolean anyEncryptsPackets() {
        return byDomain.values().stream()
                .anyMatch(system -> system.get(ProtectionSettings.SPEECH) == ProtectionSettings.Need.REQUIRED
                        || system.get(ProtectionSettings.FLOOR_CONTROL) == ProtectionSettings.Need.REQUIRED);
    }

    /** Only for a file without mistakes. */
    List<PartnerSystem> all() {
        return byDomain.values().stream().map(this::partner).toList();
    }

    /** Only for a file without mistakes. */
    List<Configuration.GroupServer> groupServers(TlsFiles files) {
        List<Configuration.GroupServer> servers = new ArrayList<>();
        fetchedGroups.forEach((domain, groups) -> {
            ConfigEntry system = ofDomain(domain).orElseThrow();
            servers.add(new Configuration.GroupServer(
                    system.get(SystemSettings.NAME),
                    system.get(SystemSettings.GROUP_SERVER_URL),
                    TlsReader.groupServerTrust(system, files),
                    tokens.get(domain),
                    system.get(SystemSettings.GROUP_SERVER_REFRESH),
                    List.copyOf(groups)));
        });
        return List.copyOf(servers);
    }

    /** Only for a file without mistakes. */
    List<KmsConfig> keyServers(CoreConfig core) {
        return keyServers.entrySet().stream()
                .flatMap(server -> server.getValue().config(core, tokens.getOrDefault(server.getKey(), "")).stream())
                .toList();
    }

    private static void checkSources(ConfigEntry system) {
        if (system.valid() && acceptFrom(system).isEmpty()) {
            system.mistake(
                    SystemSettings.ACCEPT_FROM,
                    "No address is given from which to accept this system's requests.",
                    "List its servers' addresses, like accept-from: [192.0.2.10].");
        }
    }

    private static void checkProbe(ConfigEntry system) {
        if (system.find(SystemSettings.PROBE)
                .filter(time -> !time.isZero() && time.toSeconds() < 1)
                .isPresent()) {
            system.mistake(
                    SystemSettings.PROBE,
                    "Probes this frequent would flood the system.",
                    "Write 1s or more, or 0s for never.");
        }
    }

    private static List<AddressRange> acceptFrom(ConfigEntry system) {
        return system.has(SystemSettings.ACCEPT_FROM)
                ? system.list(SystemSettings.ACCEPT_FROM)
                : system.list(SystemSettings.NEXT_HOP).stream()
                        .flatMap(hop -> IpLiteral.parse(hop.host()).stream())
                        .distinct()
                        .map(AddressRange::only)
                        .toList();
    }

    private static Optional<String> groupServerToken(ConfigEntry system) {
        if (system.lines().containsKey("group-server") && !system.has(SystemSettings.GROUP_SERVER_URL)) {
            system.mistake(
                    "group-server", "The group server has no url.", "Add it, like url: https://gms.example/xcap-root.");
        }
        return SecretReader.read(system, SystemSettings.GROUP_SERVER_TOKEN, SystemSettings.GROUP_SERVER_TOKEN_FILE);
    }

    private PartnerSystem partner(ConfigEntry system) {
        Map<Codec, String> lmrCodecs = new EnumMap<>(Codec.class);
        system.find(SystemSettings.IMBE_NAME).ifPresent(name -> lmrCodecs.put(Codec.IMBE, name));
        system.find(SystemSettings.TETRA_NAME).ifPresent(name -> lmrCodecs.put(Codec.TETRA, name));
        return new PartnerSystem(
                system.get(SystemSettings.NAME),
                system.get(SystemSettings.DOMAIN),
                acceptFrom(system),
                TlsReader.policy(system),
                new XmlPolicy(
                        system.get(ProtectionSettings.XML_CONFIDENTIALITY) == ProtectionSettings.Need.REQUIRED,
                        system.get(ProtectionSettings.XML_INTEGRITY) == ProtectionSettings.Need.REQUIRED,
                        system.get(ProtectionSettings.XML_DOMAIN)),
                Objects.requireNonNull(access.get(system.get(SystemSettings.DOMAIN))),
                system.find(SystemSettings.CONTROLLING_PSI).orElse(null),
                system.find(SystemSettings.PARTICIPATING_PSI).orElse(null),
                system.get(SystemSettings.MUTUAL_AID),
                new ResourcePriorities(
                        system.get(SystemSettings.NORMAL_PRIORITY),
                        system.get(SystemSettings.PERIL_PRIORITY),
                        system.get(SystemSettings.EMERGENCY_PRIORITY)),
                Collections.unmodifiableMap(lmrCodecs),
                system.find(SystemSettings.AFFILIATE_AS).orElse(null),
                new Protection(
                        system.get(ProtectionSettings.SPEECH) == ProtectionSettings.Need.REQUIRED,
                        system.get(ProtectionSettings.FLOOR_CONTROL) == ProtectionSettings.Need.REQUIRED,
                        system.get(ProtectionSettings.ROLLOVER_TRAILER)),
                system.get(SystemSettings.PROBE),
                MediaNetworkReader.read(top, system, acceptFrom(system)));
    }
}
