package org.crosspatch.config;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.settings.Setting;

/** Reads a system's next hops, route, other domains and login. */
final class SipAccessReader {
    private static final int MAX_ITEMS = SipAccess.MAX_NEXT_HOPS;

    private SipAccessReader() {}

    /** @param mainDomains the gateway's and every system's */
    static SipAccess read(ConfigEntry system, Set<String> mainDomains) {
        for (Setting<?> list : List.of(SystemSettings.NEXT_HOP, SystemSettings.ROUTE, SystemSettings.OTHER_DOMAINS)) {
            if (system.list(list).size() > MAX_ITEMS) {
                system.mistake(list, "The list is too long.", "Keep " + MAX_ITEMS + " at most.");
            }
        }
        List<SipAddress> hops =
                system.list(SystemSettings.NEXT_HOP).stream().distinct().toList();
        checkNames(system, hops);
        system.list(SystemSettings.OTHER_DOMAINS).stream()
                .filter(mainDomains::contains)
                .filter(domain -> !system.find(SystemSettings.DOMAIN).equals(Optional.of(domain)))
                .forEach(domain -> system.mistake(
                        SystemSettings.OTHER_DOMAINS,
                        domain
                                + " is the domain of the gateway or of another system, for which this one must not speak.",
                        "Take it out of the list."));
        boolean registers = system.get(SystemSettings.REGISTER);
        if (registers) {
            checkRegistration(system, hops);
        }
        return new SipAccess(
                hops,
                system.list(SystemSettings.ROUTE),
                system.list(SystemSettings.OTHER_DOMAINS),
                login(system).orElse(null),
                registers);
    }

    private static void checkNames(ConfigEntry system, List<SipAddress> hops) {
        long literals = hops.stream()
                .filter(hop -> IpLiteral.parse(hop.host()).isPresent())
                .count();
        if (!system.has(SystemSettings.ACCEPT_FROM) && literals > 0 && literals < hops.size()) {
            system.warning(
                    SystemSettings.NEXT_HOP.key(),
                    "Requests from the next hops that go by a name will be refused.",
                    "List the addresses of all its servers under accept-from.");
        }
    }

    private static void checkRegistration(ConfigEntry system, List<SipAddress> hops) {
        if (!system.has(SystemSettings.AFFILIATE_AS)) {
            system.mistake(
                    SystemSettings.REGISTER,
                    "There is no identity to register.",
                    "Add affiliate-as with the MCPTT ID that the system's administrator gave the gateway.");
        }
        if (!system.has(SystemSettings.PARTICIPATING_PSI)) {
            system.mistake(
                    SystemSettings.REGISTER,
                    "A registered client sends everything to its participating function, and none is given.",
                    "Add participating-psi.");
        }
        if (hops.isEmpty() && system.valid()) {
            system.mistake(SystemSettings.REGISTER, "There is no server to register with.", "Add next-hop.");
        }
    }

    private static Optional<SipAccess.Login> login(ConfigEntry system) {
        boolean hasPassword =
                system.has(SystemSettings.LOGIN_PASSWORD) || system.has(SystemSettings.LOGIN_PASSWORD_FILE);
        if (hasPassword && !system.has(SystemSettings.LOGIN_USER)) {
            system.mistake("login", "The login has a password but no user.", "Add user under login.");
        } else if (!hasPassword && system.has(SystemSettings.LOGIN_USER)) {
            system.mistake(
                    SystemSettings.LOGIN_USER,
                    "The login has no password.",
                    "Add password or password-file under login, or remove user.");
        }
        return SecretReader.read(system, SystemSettings.LOGIN_PASSWORD, SystemSettings.LOGIN_PASSWORD_FILE)
                .flatMap(password ->
                        system.find(SystemSettings.LOGIN_USER).map(user -> new SipAccess.Login(user, password)));
    }
}
