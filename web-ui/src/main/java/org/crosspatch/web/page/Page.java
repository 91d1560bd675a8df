package org.crosspatch.web.page;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.account.Caller;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.account.Session;
import org.crosspatch.web.http.WebRequest;

/** What every page knows: who is looking, what the gateway is doing, and the time. */
public record Page(WebRequest request, Live.Snapshot now, Clock clock) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    public Caller caller() {
        return request.caller();
    }

    public boolean mayChange() {
        return caller().role().includes(Role.TECHNICIAN);
    }

    public boolean isAdmin() {
        return caller().role().includes(Role.ADMIN);
    }

    public String csrfToken() {
        return request.session().map(Session::csrfToken).orElse("");
    }

    public Optional<ActionResult> takeMessage() {
        return request.session().flatMap(Session::takeMessage);
    }

    public String query(String name) {
        return request.text(name);
    }

    /** The time of day, with the date unless it is today's. */
    public String time(Instant at) {
        ZonedDateTime local = at.atZone(clock.getZone());
        return (local.toLocalDate().equals(LocalDate.now(clock)) ? TIME : DATE).format(local);
    }

    public String date(Instant at) {
        return DATE.format(at.atZone(clock.getZone()));
    }

    public String zone() {
        return DateTimeFormatter.ofPattern("zzz", Locale.ENGLISH).format(ZonedDateTime.now(clock));
    }

    /** A path with this request's values of the named query parameters, ready for one more. */
    public String keeping(String path, String... names) {
        return path + "?"
                + Stream.of(names)
                        .filter(name -> !query(name).isEmpty())
                        .map(name -> name + "=" + encode(query(name)) + "&")
                        .collect(Collectors.joining());
    }

    /** Text as one segment of a path or one value of a query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
