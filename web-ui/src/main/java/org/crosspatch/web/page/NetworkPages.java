package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.machine.MachineNetwork;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** The machine's network addresses. */
public final class NetworkPages {
    private static final String PATH = "/network";

    private final MachineNetwork network;
    private final Views views;

    public NetworkPages(Services services, Views views) {
        this.network = services.backend().network();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /network", ADMIN, "Show the machine's network settings", this::show),
                route("POST /network", ADMIN, "Try new network settings", this::tryOut),
                route("POST /network/confirm", ADMIN, "Keep new network settings", this::confirm),
                route("POST /network/revert", ADMIN, "Undo new network settings", this::revert));
    }

    private Reply show(WebRequest request) throws RefusedException {
        Optional<MachineNetwork.State> state = network.state();
        return state.isEmpty()
                ? views.show(request, "network/unmanaged", Map.of())
                : views.show(request, "network/ports", Map.of("state", state.get()));
    }

    private Reply tryOut(WebRequest request) throws RefusedException {
        MachineNetwork.Settings settings = new MachineNetwork.Settings(
                list(request, "addresses"),
                request.text("router").strip(),
                list(request, "name-servers"),
                list(request, "time-servers"));
        request.note(request.text("port") + " at "
                + (settings.addresses().isEmpty() ? "DHCP" : String.join(", ", settings.addresses())));
        network.tryOut(request.text("port"), settings);
        return request.redirect(PATH);
    }

    private Reply confirm(WebRequest request) throws RefusedException {
        network.confirm();
        return request.redirect(
                PATH,
                "The settings are kept. If the gateway's own address has changed, set it under Gateway settings too.");
    }

    private Reply revert(WebRequest request) throws RefusedException {
        network.revert();
        return request.redirect(PATH, "The earlier settings are coming back.");
    }

    private static List<String> list(WebRequest request, String name) {
        return Pattern.compile("[\\s,;]+")
                .splitAsStream(request.text(name))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
