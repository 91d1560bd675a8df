package org.crosspatch.config.schema;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueType.Kind;
import org.crosspatch.core.settings.ValueTypes;

/** The kinds of network address that only the gateway's own keys have. */
final class AddressTypes {
    private static final Pattern SIP_ADDRESS =
            Pattern.compile("(?i)(?:(udp|tcp|tls)://)?(\\[[0-9a-f:.]+]|[a-z0-9.-]{1,253})(?::(\\d{1,9}))?/?");
    private static final Pattern HOST_NAME = Pattern.compile("(?i)([a-z0-9-]+\\.)*[a-z][a-z0-9-]*");
    private static final Pattern PORTS = Pattern.compile("(\\d{1,5}) *[-\u2013] *(\\d{1,5})");
    private static final int SIP_PORT = 5060;
    private static final int SIP_TLS_PORT = 5061;
    private static final Pattern ROUTE_URI = Pattern.compile(
            "(?i)<?(sips?:(?:[\\w.+-]{1,64}@)?(?:\\[[0-9a-f:.]{2,45}]|[a-z0-9.-]{1,253})(?::(\\d{1,5}))?((?:;[\\w.%+=:-]{1,128}){0,16}))>?");
    private static final int DNS_PORT = 53;
    private static final int MAX_PORT = 65_535;
    private static final int FIRST_UNPRIVILEGED_PORT = 1024;
    private static final int FEWEST_MEDIA_PORTS = 4;

    static final ValueType<ListenAddress> LISTENER = new ValueType<>(Kind.ADDRESS, AddressTypes::listener);
    static final ValueType<SipAddress> NEXT_HOP = new ValueType<>(Kind.ADDRESS, AddressTypes::nextHop);
    static final ValueType<AddressRange> RANGE = new ValueType<>(Kind.ADDRESS, AddressTypes::range);
    static final ValueType<PortRange> PORT_RANGE = new ValueType<>(Kind.TEXT, AddressTypes::ports);
    static final ValueType<URI> WEB_URL = new ValueType<>(Kind.ADDRESS, AddressTypes::webUrl);

    static final ValueType<InetAddress> HOST_ADDRESS = new ValueType<>(Kind.ADDRESS, AddressTypes::hostAddress);
    static final ValueType<InetSocketAddress> NAME_SERVER = new ValueType<>(Kind.ADDRESS, AddressTypes::nameServer);
    static final ValueType<String> ROUTE = new ValueType<>(Kind.ADDRESS, AddressTypes::route);

    static final ValueType<InetAddress> MEDIA_HOST =
            new ValueType<>(ValueTypes.ipAddress().kind(), AddressTypes::mediaHost);

    private AddressTypes() {}

    private static InetAddress mediaHost(String text) throws BadValueException {
        InetAddress address = ValueTypes.ipAddress().parse(text);
        if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
            throw new BadValueException(
                    "Nobody can send speech to " + text + ".", "Write the address of one machine, like 192.0.2.10.");
        }
        return address;
    }

    private record Parts(ListenAddress.Scheme scheme, String host, int port, boolean portWritten) {}

    private static Parts split(String text) throws BadValueException {
        Matcher parts = SIP_ADDRESS.matcher(text);
        if (!parts.matches()) {
            throw new BadValueException(
                    "'" + text + "' is not a SIP address.",
                    "Write it like udp://192.0.2.10:5060, with udp, tcp or tls.");
        }
        ListenAddress.Scheme scheme = parts.group(1) == null
                ? ListenAddress.Scheme.UDP
                : ValueTypes.choice(ListenAddress.Scheme.class).parse(parts.group(1));
        int usualPort = scheme == ListenAddress.Scheme.TLS ? SIP_TLS_PORT : SIP_PORT;
        int port = parts.group(3) == null
                ? usualPort
                : ValueTypes.integer(1, MAX_PORT).parse(parts.group(3));
        return new Parts(scheme, parts.group(2), port, parts.group(3) != null);
    }

    private static ListenAddress listener(String text) throws BadValueException {
        Parts own = split(text);
        return new ListenAddress(
                own.scheme(), new InetSocketAddress(ValueTypes.ipAddress().parse(own.host()), own.port()));
    }

    private static SipAddress nextHop(String text) throws BadValueException {
        Parts far = split(text);
        SipAddress.Transport transport = switch (far.scheme()) {
            case UDP -> SipAddress.Transport.UDP;
            case TCP -> SipAddress.Transport.TCP;
            case TLS -> SipAddress.Transport.TLS;
        };
        return HOST_NAME.matcher(far.host()).matches()
                ? new SipAddress(transport, far.host().toLowerCase(Locale.ROOT), far.portWritten() ? far.port() : 0)
                : new SipAddress(
                        transport, ValueTypes.ipAddress().parse(far.host()).getHostAddress(), far.port());
    }

    private static InetAddress hostAddress(String text) throws BadValueException {
        InetAddress address = ValueTypes.ipAddress().parse(text);
        if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
            throw new BadValueException(
                    "Nobody can be reached at " + text + ".", "Write one machine's address, like 203.0.113.10.");
        }
        return address;
    }

    private static InetSocketAddress nameServer(String text) throws BadValueException {
        return IpLiteral.parse(text).isPresent()
                ? new InetSocketAddress(hostAddress(text), DNS_PORT)
                : ValueTypes.socketAddress().parse(text);
    }

    /** The gateway routes only loosely, so {@code lr} is added if it is left out. */
    private static String route(String text) throws BadValueException {
        Matcher uri = ROUTE_URI.matcher(text);
        if (!uri.matches() || (uri.group(2) != null && Integer.parseInt(uri.group(2)) > MAX_PORT)) {
            throw new BadValueException(
                    "'" + text + "' is not the SIP address of a proxy.",
                    "Write it like sip:scscf.mc.example;lr, with no spaces.");
        }
        return uri.group(1) + (uri.group(3).matches("(?i).*;lr([;=].*)?") ? "" : ";lr");
    }

    private static AddressRange range(String text) throws BadValueException {
        int slash = text.indexOf('/');
        AddressRange single =
                AddressRange.only(ValueTypes.ipAddress().parse(slash < 0 ? text : text.substring(0, slash)));
        if (slash < 0) {
            return single;
        }
        String bits = text.substring(slash + 1);
        if (!bits.matches("\\d{1,3}") || Integer.parseInt(bits) > single.prefixLength()) {
            throw new BadValueException(
                    "'" + text + "' is not a range of addresses.",
                    "Write it like 192.0.2.0/24, with 0 to " + single.prefixLength() + " after the slash.");
        }
        return new AddressRange(single.base(), Integer.parseInt(bits));
    }

    private static PortRange ports(String text) throws BadValueException {
        Matcher ends = PORTS.matcher(text);
        if (ends.matches()) {
            int first = Integer.parseInt(ends.group(1));
            int last = Integer.parseInt(ends.group(2));
            if (first >= FIRST_UNPRIVILEGED_PORT && last <= MAX_PORT && last - first + 1 >= FEWEST_MEDIA_PORTS) {
                return new PortRange(first, last);
            }
        }
        throw new BadValueException(
                "'" + text + "' is not a usable range of ports.",
                "Write it like 40000-40999: at least %d ports between %d and %d."
                        .formatted(FEWEST_MEDIA_PORTS, FIRST_UNPRIVILEGED_PORT, MAX_PORT));
    }

    /** Never quotes the text: people paste passwords into web addresses. */
    private static URI webUrl(String text) throws BadValueException {
        String problem = "This is not a plain web address.";
        String remedy = "Write it like https://gms.example/xcap-root, with no name, password or ? in it.";
        try {
            URI url = new URI(text);
            boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
            boolean plain = url.getUserInfo() == null && url.getQuery() == null && url.getFragment() == null;
            if (web && plain && url.getHost() != null && url.getPort() <= MAX_PORT) {
                return url;
            }
        } catch (URISyntaxException e) {
            throw new BadValueException(problem, remedy);
        }
        throw new BadValueException(problem, remedy);
    }
}
