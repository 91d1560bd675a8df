package org.crosspatch.web.account;

import java.time.Clock;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in and out, and recognises them and tokens afterwards. */
public final class Logins {
    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);

    private final Accounts accounts;
    private final Clock clock;
    private final Consumer<String> console;
    private final LoginThrottle throttle;
    private final Map<String, Session> sessions = Collections.synchronizedMap(new LruMap<>(1000));
    private @Nullable String setupCode;

    public Logins(Accounts accounts, Clock clock, Consumer<String> console) {
        this.accounts = accounts;
        this.clock = clock;
        this.console = console;
        this.throttle = new LoginThrottle(clock);
    }

    /** The code that makes the first account, while there is none. It is announced when it is first asked for. */
    public synchronized Optional<String> setupCode() throws RefusedException {
        if (!accounts.list().isEmpty()) {
            setupCode = null;
        } else if (setupCode == null) {
            setupCode = Secrets.code();
            String line = "No account exists yet. Make the first in the browser with this set-up code: " + setupCode;
            LOG.warn("{}", line);
            console.accept(line);
        }
        return Optional.ofNullable(setupCode);
    }

    public synchronized Session createFirstAccount(String code, String name, String password, String address)
            throws RefusedException, ThrottledException {
        String expected = setupCode()
                .orElseThrow(() ->
                        new RefusedException(Reason.CONFLICT, "This gateway has an account already. Sign in instead."));
        throttle.admit(expected, address);
        if (!Secrets.same(plain(expected), plain(code))) {
            throw new RefusedException(
                    Reason.INVALID,
                    "That is not the set-up code. Copy the newest one from the gateway's console or log; it changes at each start.");
        }
        throttle.wasRight(expected, address);
        accounts.create(name, password, Role.ADMIN);
        setupCode = null;
        return open(accounts.find(name).orElseThrow());
    }

    public Session signIn(String name, String password, String address) throws RefusedException, ThrottledException {
        return open(
                verified(name, password, address, "That name and password do not match. Check both and try again."));
    }

    /** Ends all of the account's sessions, and gives a new one. */
    public Session changePassword(String name, String current, String next, String address)
            throws RefusedException, ThrottledException {
        verified(name, current, address, "That is not your present password. Type it again.");
        accounts.resetPassword(name, next);
        return open(accounts.find(name).orElseThrow());
    }

    public void signOut(Session session) {
        sessions.remove(session.id());
    }

    /** The role is read each time, so a change to an account holds from its next request. */
    public Optional<Caller> bySession(String id, boolean polled) throws RefusedException {
        Session session = sessions.get(id);
        if (session == null) {
            return Optional.empty();
        }
        Optional<Caller> caller = accounts.find(session.stored().account().name())
                .filter(stored -> stored.passwordHash().equals(session.stored().passwordHash()))
                .map(Accounts.StoredAccount::account)
                .filter(account -> session.use(clock.instant(), account.role(), polled))
                .map(account -> new Caller(account.name(), account.name(), account.role(), session));
        if (caller.isEmpty()) {
            signOut(session);
        }
        return caller;
    }

    public Optional<Caller> byToken(String secret) throws RefusedException {
        return accounts.token(secret)
                .map(token -> new Caller("token:" + token.name(), token.createdBy(), token.role(), null));
    }

    private Accounts.StoredAccount verified(String name, String password, String address, String otherwise)
            throws RefusedException, ThrottledException {
        Optional<Accounts.StoredAccount> stored = accounts.find(name);
        String hash = stored.map(Accounts.StoredAccount::passwordHash).orElse("");
        // Counting by the hash lets a password that was just reset be used at once.
        String guessed = stored.isPresent() ? hash : name.strip().toLowerCase(Locale.ROOT);
        throttle.admit(guessed, address);
        if (!Passwords.matches(hash, password)) {
            throw new RefusedException(Reason.INVALID, otherwise);
        }
        throttle.wasRight(guessed, address);
        return stored.orElseThrow();
    }

    private Session open(Accounts.StoredAccount stored) {
        Session session = new Session(stored, clock.instant());
        sessions.put(session.id(), session);
        return session;
    }

    private static String plain(String code) {
        return code.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    }
}
