package org.crosspatch.core.groupcall;

import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;
import org.jspecify.annotations.Nullable;

/** Where a partner has sent one call of its group instead, by 302 or by 403 with warning 148 (TS 24.379 6.3.5.2). */
final class Redirects {

    /** Servers that point at each other are not followed for ever. */
    private static final int MAX_FOLLOWED = 3;

    private final Environment environment;
    private @Nullable GroupId group;
    private Partners.@Nullable Route route;
    private int followed;

    Redirects(Environment environment) {
        this.environment = environment;
    }

    static boolean saysRegrouped(Response response) {
        return response.status() == 403
                && response.content().all(Warning.class).stream()
                        .anyMatch(warning -> warning.code() == Warning.REGROUPED.code());
    }

    Optional<GroupId> group() {
        return Optional.ofNullable(group);
    }

    Optional<Partners.Route> routeTo(GroupId called) {
        return called.equals(group)
                ? Optional.ofNullable(route)
                : environment.partners().toGroup(called);
    }

    /** True if the refusal names somewhere else to call. That is reached only through the next hop of a configured system. */
    boolean follow(GroupId called, Response response) {
        boolean moved = response.status() == 301 || response.status() == 302;
        if ((!moved && !saysRegrouped(response)) || followed >= MAX_FOLLOWED) {
            return false;
        }
        Content content = response.content();
        GroupId named = content.find(Regroup.class)
                .map(Regroup::temporaryGroup)
                .or(() -> content.info().get(InfoField.REQUEST_URI).map(GroupId::new))
                .orElse(called);
        Optional<McpttId> host = content.find(Part.PeerContact.class)
                .filter(any -> moved)
                .flatMap(contact -> McpttId.parse(contact.uri()));
        Optional<Partners.Route> way = environment
                .partners()
                .toGroup(named)
                .or(() -> host.flatMap(psi -> environment.partners().toGroup(new GroupId(psi))))
                .or(() -> routeTo(called))
                .map(found -> host.map(psi -> at(found, psi)).orElse(found));
        if (way.isEmpty()
                || environment.isOurs(named.domain())
                || (named.equals(called) && way.equals(routeTo(called)))) {
            return false;
        }
        followed++;
        group = named;
        route = way.get();
        return true;
    }

    private static Partners.Route at(Partners.Route route, McpttId psi) {
        SipDestination usual = route.destination();
        return new Partners.Route(route.system(), new SipDestination(usual.nextHop(), psi.uri(), usual.system()));
    }
}
