package org.crosspatch.sip.stack.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.directory.DirContext;
import javax.naming.directory.InitialDirContext;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipUri;

/**
 * Asks DNS, and waits for the answer.
 *
 * @param addresses empty for the machine's own name servers and hosts file
 */
record NameServers(List<InetSocketAddress> addresses) {
    static final NameServers OF_THE_MACHINE = new NameServers(List.of());

    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,253}");
    private static final Pattern LOCAL = Pattern.compile("(?i)(.*\\.)?localhost\\.?");
    /** RFC 6761 keeps these out of the public DNS. */
    private static final Pattern RESERVED = Pattern.compile("(?i)(.*\\.)?(invalid|example(\\.(com|net|org))?)\\.?");

    /** Whether it is certain, without asking, that no name server knows a name. */
    boolean cannotKnow(String host) {
        return addresses.isEmpty() && RESERVED.matcher(host).matches();
    }

    /**
     * A name's SRV records for its transport.
     *
     * @throws NamingException if no name server says whether it has any
     */
    List<SrvRecord> services(SipAddress peer) throws NamingException {
        if (cannotKnow(peer.host()) || LOCAL.matcher(peer.host()).matches()) {
            return List.of();
        }
        String service = peer.transport() == SipAddress.Transport.TLS
                ? "_sips._tcp."
                : "_sip._" + peer.transport().name().toLowerCase(Locale.ROOT) + ".";
        return records(service + peer.host(), "SRV").stream()
                .flatMap(text -> SrvRecord.parse(text).stream())
                .toList();
    }

    /** Every address of a name; none if it is unknown, or nobody answers. */
    List<InetAddress> addressesOf(String host) {
        if (addresses.isEmpty() || LOCAL.matcher(host).matches()) {
            try {
                return List.of(InetAddress.getAllByName(host));
            } catch (UnknownHostException e) {
                return List.of();
            }
        }
        return Stream.of("A", "AAAA")
                .flatMap(type -> recordsOrNone(host, type).stream())
                .flatMap(text -> IpLiteral.parse(text).stream())
                .toList();
    }

    private List<String> recordsOrNone(String name, String type) {
        try {
            return records(name, type);
        } catch (NamingException e) {
            return List.of();
        }
    }

    // JNDI takes only a Hashtable. Its DNS provider returns text, and loads no object.
    @SuppressWarnings({"JdkObsolete", "BanJNDI"})
    private List<String> records(String name, String type) throws NamingException {
        if (!NAME.matcher(name).matches()) {
            return List.of();
        }
        Hashtable<String, String> settings = new Hashtable<>();
        settings.put(Context.INITIAL_CONTEXT_FACTORY, "com.sun.jndi.dns.DnsContextFactory");
        settings.put(
                Context.PROVIDER_URL,
                addresses.isEmpty()
                        ? "dns:"
                        : addresses.stream().map(NameServers::url).collect(Collectors.joining(" ")));
        settings.put("com.sun.jndi.dns.timeout.initial", "500");
        settings.put("com.sun.jndi.dns.timeout.retries", "2");
        DirContext dns = new InitialDirContext(settings);
        try {
            Attribute found = dns.getAttributes(name, new String[] {type}).get(type);
            List<String> texts = new ArrayList<>();
            if (found != null) {
                Collections.list(found.getAll()).forEach(value -> texts.add(String.valueOf(value)));
            }
            return texts;
        } catch (NameNotFoundException e) {
            return List.of();
        } finally {
            dns.close();
        }
    }

    private static String url(InetSocketAddress server) {
        return "dns://"
                + SipUri.hostPort(
                        new SipAddress(SipAddress.Transport.UDP, IpText.of(server.getAddress()), server.getPort()));
    }
}
