package org.crosspatch.core.address;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/**
 * Maps radios to MCPTT IDs and back. A user may have a number in each fleet. A radio that is not listed is
 * {@code sip:radio-NUMBER@DOMAIN}, or in a named fleet {@code sip:radio-FLEET-NUMBER@DOMAIN}.
 */
public final class Identities {
    private final String domain;
    private final Pattern unlistedRadio;
    private final List<Identity> all;
    private final Map<String, Fleet> fleetsByChannel;
    private final Map<RadioAddress, Identity> byRadio = new HashMap<>();
    private final Map<McpttId, List<Identity>> byMcptt = new HashMap<>();

    /** A channel that is not in {@code fleetsByChannel} is in the unnamed fleet. */
    public Identities(String domain, List<Identity> identities, Map<String, Fleet> fleetsByChannel) {
        this.domain = domain.toLowerCase(Locale.ROOT);
        this.unlistedRadio =
                Pattern.compile("sip:radio-(?:(" + Fleet.NAME + ")-)?([1-9]\\d{0,7})@" + Pattern.quote(this.domain));
        this.all = List.copyOf(identities);
        this.fleetsByChannel = Map.copyOf(fleetsByChannel);
        for (Identity identity : identities) {
            byRadio.putIfAbsent(identity.address(), identity);
            byMcptt.merge(
                    identity.mcptt(),
                    List.of(identity),
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
        }
    }

    public List<Identity> all() {
        return all;
    }

    /** The fleets that channels are in. */
    public Set<Fleet> fleets() {
        return Set.copyOf(fleetsByChannel.values());
    }

    public Fleet fleetOf(Talkgroup talkgroup) {
        return fleetsByChannel.getOrDefault(talkgroup.channel(), Fleet.UNNAMED);
    }

    /** The reserved MCPTT ID of a talker whose channel does not say who it is. */
    public McpttId unknownRadio() {
        return new McpttId("sip:radio@" + domain);
    }

    public McpttId mcpttId(RadioAddress address) {
        Identity listed = byRadio.get(address);
        String fleet = address.fleet().isNamed() ? address.fleet() + "-" : "";
        return listed != null ? listed.mcptt() : new McpttId("sip:radio-" + fleet + address.radio() + "@" + domain);
    }

    /** The MCPTT ID of a radio that is heard on a talkgroup. */
    public McpttId mcpttId(Talkgroup heardOn, @Nullable RadioId radio) {
        return radio == null ? unknownRadio() : mcpttId(new RadioAddress(fleetOf(heardOn), radio));
    }

    /** A user's radio numbers, at most one in each fleet. */
    public List<RadioAddress> addresses(McpttId user) {
        List<Identity> listed = byMcptt.get(user);
        if (listed != null) {
            return listed.stream().map(Identity::address).toList();
        }
        Matcher unlisted = unlistedRadio.matcher(user.uri());
        if (!unlisted.matches()) {
            return List.of();
        }
        Fleet fleet = new Fleet(Objects.requireNonNullElse(unlisted.group(1), ""));
        return RadioId.fromWire(Long.parseLong(unlisted.group(2))).map(radio -> new RadioAddress(fleet, radio)).stream()
                .toList();
    }

    /** A user's number in the fleet of a talkgroup's radios, if it has one there. */
    public Optional<RadioAddress> address(McpttId user, Talkgroup on) {
        return addresses(user).stream()
                .filter(address -> address.fleet().equals(fleetOf(on)))
                .findFirst();
    }

    /** How a talkgroup's radios are shown a user: never by a number that is another radio's in their fleet. */
    public Talker talker(McpttId user, Talkgroup on, boolean emergency, int priority) {
        return new Talker(address(user, on).map(RadioAddress::radio).orElse(null), alias(user), emergency, priority);
    }

    /** What people call this user, or the empty string. */
    public String alias(McpttId user) {
        return byMcptt.getOrDefault(user, List.of()).stream()
                .map(Identity::alias)
                .filter(alias -> !alias.isEmpty())
                .findFirst()
                .orElse("");
    }
}
