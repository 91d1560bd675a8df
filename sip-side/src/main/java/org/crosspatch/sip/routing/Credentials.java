package org.crosspatch.sip.routing;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipMessage;

/** The challenges that one request has met at one server, and our answers to them. */
final class Credentials {
    /** Enough for a proxy and a server that each find a nonce stale. */
    private static final int MAX_ROUNDS = 4;

    private static final int MAX_ASKERS = 4;

    private final SipAccess.Login login;
    private final Map<String, DigestChallenge> byAsker = new LinkedHashMap<>();
    private final Map<DigestChallenge, Integer> uses = new HashMap<>();
    private List<Header> latest = List.of();
    private List<String> lastAskers = List.of();
    private int rounds;

    Credentials(SipAccess.Login login) {
        this.login = login;
    }

    static boolean isChallenge(SipMessage response) {
        return response.status() == 401 || response.status() == 407;
    }

    /** Takes a 401 or 407. Empty if the request is worth sending again; otherwise why not, as a clause without its subject. */
    Optional<String> take(SipMessage response) {
        List<DigestChallenge> all = DigestChallenge.allIn(response);
        Map<String, DigestChallenge> chosen = new LinkedHashMap<>();
        all.stream().filter(DigestChallenge::isSupported).forEach(each -> chosen.putIfAbsent(each.asker(), each));
        if (chosen.isEmpty() || chosen.size() > MAX_ASKERS) {
            return Optional.of("asks for a kind of login that the gateway does not have"
                    + all.stream()
                            .map(DigestChallenge::algorithm)
                            .filter(Header::isToken)
                            .findFirst()
                            .map(name -> " (" + name + ")")
                            .orElse(""));
        }
        // A proxy that we have satisfied may ask afresh, once the server behind it has used up the request that bore
        // its nonce.
        boolean refused =
                chosen.values().stream().anyMatch(each -> !each.isStale() && lastAskers.contains(each.asker()));
        if (refused || ++rounds > MAX_ROUNDS) {
            return Optional.of("refuses the password of " + login.user());
        }
        lastAskers = List.copyOf(chosen.keySet());
        byAsker.putAll(chosen);
        return Optional.empty();
    }

    SipMessage sign(SipMessage request) {
        latest = byAsker.values().stream()
                .map(challenge ->
                        challenge.answer(login, request, Tokens.next(), uses.merge(challenge, 1, Integer::sum)))
                .toList();
        return request.with(latest);
    }

    /** The headers that {@link #sign} added last. */
    List<Header> latest() {
        return latest;
    }
}
