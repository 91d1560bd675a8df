package org.crosspatch.gateway.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.machine.LocalAddresses;
import org.crosspatch.config.schema.PortRange;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.keys.KeyService;
import org.crosspatch.media.MediaConfig;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.radio.ChannelConfig;
import org.crosspatch.operations.keys.KeyRingXmlKeys;
import org.crosspatch.operations.security.CertificateWatch;
import org.crosspatch.sip.SipConfig;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.crosspatch.sip.xcap.XcapConfig;
import org.jspecify.annotations.Nullable;

/** Gives each module its share of the configuration, in its own terms. */
final class ModuleConfigs {
    private ModuleConfigs() {}

    static SipConfig sip(Configuration configuration, KeyService keys) {
        CoreConfig core = configuration.core();
        return new SipConfig(
                configuration.sip().listen(),
                core.psi(),
                core.domain(),
                SipConfig.lmrCodecsOf(core.systems()),
                configuration.sip().sessionExpires(),
                core.systems(),
                TlsSource.NONE,
                new KeyRingXmlKeys(keys),
                null,
                configuration.sip().network());
    }

    static XcapConfig xcap(Path stateDir, Configuration.GroupServer server, CertificateWatch certificates) {
        Path trust = server.trust();
        return new XcapConfig(
                server.url(),
                Objects.requireNonNullElse(server.token(), ""),
                server.refresh(),
                stateDir.resolve("group-documents"),
                trust == null ? null : certificates.https(trust));
    }

    /** The groups that a server holds, each with its document as configured. */
    static Map<GroupId, GroupDocument> documents(Configuration configuration, Configuration.GroupServer server) {
        Set<GroupId> held = Set.copyOf(server.groups());
        return configuration.core().groups().stream()
                .filter(group -> held.contains(group.id()))
                .collect(Collectors.toMap(GroupConfig::id, GroupConfig::document));
    }

    static MediaConfig media(Configuration configuration, PacketTap tap) {
        Configuration.Media media = configuration.media();
        PortRange ports = ownShare(media.ports(), configuration.standby());
        return MediaConfig.of(media.address(), ports.first(), ports.last())
                .withTimes(configuration.core().holdTime(), media.jitterBuffer())
                .withMarks(configuration.dscp().voice(), configuration.dscp().floor())
                .withRealTime(media.realTime())
                .withTap(tap);
    }

    /** After a takeover, partners go on sending to the old calls' ports. A new call on one would pass that speech on. */
    private static PortRange ownShare(PortRange ports, Configuration.@Nullable Standby standby) {
        if (standby == null) {
            return ports;
        }
        int middle = (ports.first() + ports.last()) / 2;
        return LocalAddresses.contains(standby.pair().get(0).getAddress())
                ? new PortRange(ports.first(), middle)
                : new PortRange(Math.min(middle + 1, ports.last()), ports.last());
    }

    static List<ChannelConfig> channels(Configuration configuration) {
        Map<String, Map<TalkgroupId, GroupId>> talkgroups = new HashMap<>();
        for (GroupConfig group : configuration.core().groups()) {
            for (GroupConfig.Patch patch : group.talkgroups()) {
                talkgroups
                        .computeIfAbsent(patch.talkgroup().channel(), name -> new LinkedHashMap<>())
                        .put(patch.talkgroup().id(), group.id());
            }
        }
        return configuration.channels().stream()
                .map(channel -> new ChannelConfig(
                        channel.name(),
                        channel.driver(),
                        channel.settings(),
                        channel.timeout(),
                        talkgroups.getOrDefault(channel.name(), Map.of()),
                        channel.mediaAddress()))
                .toList();
    }
}
