package org.crosspatch.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.schema.PortRange;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.keys.KmsConfig;
import org.crosspatch.sip.SipConfig;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a configuration file that has no mistakes.
 *
 * @param web absent if no pages are served
 * @param standby absent unless it is one of a pair
 * @param drivers all that channels could name, by their names in lower case
 * @param warnings what is allowed but will not do what its writer may expect
 */
public record Configuration(
        CoreConfig core,
        Path stateDir,
        Sip sip,
        Media media,
        Dscp dscp,
        List<Channel> channels,
        List<GroupServer> groupServers,
        List<KmsConfig> keyServers,
        @Nullable InetSocketAddress web,
        @Nullable Standby standby,
        History history,
        Map<String, Driver> drivers,
        ConfigurationText source,
        List<Finding> warnings) {

    /** Reads a file, with the drivers that are built in and those of its plugin folder. */
    public static Configuration load(Path file) throws ConfigurationException {
        return read(ConfigurationText.read(file));
    }

    public static Configuration read(ConfigurationText source) throws ConfigurationException {
        return read(source, source.parse());
    }

    /** For a caller who has parsed the text already. */
    public static Configuration read(ConfigurationText source, Node.Mapping root) throws ConfigurationException {
        return ConfigurationReader.read(source, root);
    }

    /** Whether any SIP is to go over TLS. */
    public boolean usesTls() {
        return Stream.concat(
                        sip.listen().stream(),
                        core.systems().stream().flatMap(system -> system.access().nextHops().stream()))
                .anyMatch(address -> address.transport() == SipAddress.Transport.TLS);
    }

    /** The files of certificates that HTTPS servers are checked against. */
    public Set<Path> trustFiles() {
        return groupServers.stream()
                .flatMap(server -> Stream.ofNullable(server.trust()))
                .collect(Collectors.toSet());
    }

    /** The same with SIP and speech on this machine alone, which can start whatever addresses the machine has. */
    public Configuration onLoopback() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        return new Configuration(
                core,
                stateDir,
                new Sip(
                        List.of(new SipAddress(SipAddress.Transport.UDP, loopback.getHostAddress(), 0)),
                        sip.sessionExpires(),
                        sip.tls(),
                        new SipConfig.Network(null, sip.network().nameServers())),
                new Media(loopback, media.ports(), media.jitterBuffer(), media.realTime()),
                dscp,
                channels,
                groupServers,
                keyServers,
                web,
                standby,
                history,
                drivers,
                source,
                warnings);
    }

    /** Both machines' own addresses, and the file with their secret. The service address is the media address. */
    public record Standby(List<InetSocketAddress> pair, Path keyFile) {}

    /** How much of the call history is kept. */
    public record History(Duration keep, long maxBytes) {}

    public record Sip(List<SipAddress> listen, Duration sessionExpires, TlsFiles tls, SipConfig.Network network) {}

    public record Media(InetAddress address, PortRange ports, Duration jitterBuffer, boolean realTime) {}

    public record Dscp(int voice, int floor, int sip) {}

    public record Channel(
            String name,
            Driver driver,
            Settings settings,
            Duration timeout,
            @Nullable InetAddress mediaAddress) {}

    /** A group management server, and the groups whose documents it holds. */
    public record GroupServer(
            String system,
            URI url,
            @Nullable Path trust,
            @Nullable String token,
            Duration refresh,
            List<GroupId> groups) {
        /** Leaves out the token. */
        @Override
        public String toString() {
            return "group server of " + system;
        }
    }
}
