package org.crosspatch.web.account;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.web.account.AccountFile.User;

/** The people who may sign in, and the tokens of programs. Every method may block. Letter case does not matter in a name. */
public final class Accounts {
    private static final int MAX_EACH = 500;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._@-]{0,63}");

    private final AccountFile file;
    private final Clock clock;

    public record Account(String name, Role role, Instant created) {}

    public record Token(String name, Role role, String createdBy, Instant created) {}

    /** An account with its password hash, by which a session notices a new password. */
    record StoredAccount(Account account, String passwordHash) {}

    public Accounts(Path stateDir, Clock clock) {
        this.file = new AccountFile(stateDir);
        this.clock = clock;
    }

    /** The accounts of a gateway, running or not. One that is running notices a change at its next request. */
    public static Accounts in(Path stateDir) {
        return new Accounts(stateDir, Clock.systemUTC());
    }

    public List<Account> list() throws RefusedException {
        return file.read().users().stream().map(user -> stored(user).account()).toList();
    }

    public void create(String name, String password, Role role) throws RefusedException {
        User user = new User(checked(name), role, Passwords.hash(password), clock.instant());
        file.change((users, tokens) -> {
            checkFree(users.stream().map(User::name).toList(), user.name(), "account");
            users.add(user);
        });
    }

    /** Sets a password, which ends every session of that account. */
    public void resetPassword(String name, String password) throws RefusedException {
        String hash = Passwords.hash(password);
        file.change((users, tokens) -> {
            User user = named(users, name);
            users.set(users.indexOf(user), new User(user.name(), user.role(), hash, user.created()));
        });
    }

    /** Tokens that the account made and that outrank its new role are revoked. */
    public void setRole(String name, Role role) throws RefusedException {
        file.change((users, tokens) -> {
            User user = named(users, name);
            users.set(users.indexOf(user), new User(user.name(), role, user.passwordHash(), user.created()));
            checkAnAdminStays(users, user);
            tokens.removeIf(token -> token.createdBy().equals(user.name()) && !role.includes(token.role()));
        });
    }

    /** Removes an account, and the tokens that it made. */
    public void remove(String name) throws RefusedException {
        file.change((users, tokens) -> {
            User user = named(users, name);
            users.remove(user);
            checkAnAdminStays(users, user);
            tokens.removeIf(token -> token.createdBy().equals(user.name()));
        });
    }

    public List<Token> tokens() throws RefusedException {
        return file.read().tokens().stream().map(Accounts::withoutHash).toList();
    }

    /** Gives the token's secret, of which only a hash is kept. */
    public String createToken(String name, Role role, String account) throws RefusedException {
        String secret = "cpt_" + Secrets.token();
        var token = new AccountFile.Token(checked(name), role, Secrets.digest(secret), account, clock.instant());
        file.change((users, tokens) -> {
            checkFree(tokens.stream().map(AccountFile.Token::name).toList(), token.name(), "token");
            tokens.add(token);
        });
        return secret;
    }

    public void revokeToken(String name) throws RefusedException {
        file.change((users, tokens) -> {
            if (!tokens.removeIf(token -> token.name().equalsIgnoreCase(name.strip()))) {
                throw new RefusedException(
                        Reason.NOT_FOUND, "There is no token named " + name + ". It may be revoked already.");
            }
        });
    }

    Optional<Token> token(String secret) throws RefusedException {
        String digest = Secrets.digest(secret);
        return file.read().tokens().stream()
                .filter(token -> Secrets.same(token.sha256(), digest))
                .findAny()
                .map(Accounts::withoutHash);
    }

    Optional<StoredAccount> find(String name) throws RefusedException {
        return find(file.read().users(), name).map(Accounts::stored);
    }

    private static Optional<User> find(List<User> users, String name) {
        return users.stream()
                .filter(user -> user.name().equalsIgnoreCase(name.strip()))
                .findAny();
    }

    private static User named(List<User> users, String name) throws RefusedException {
        return find(users, name)
                .orElseThrow(() -> new RefusedException(
                        Reason.NOT_FOUND,
                        "There is no account named " + name + ". "
                                + (users.isEmpty()
                                        ? "Make the first one in the browser, with the set-up code."
                                        : "The accounts are: "
                                                + users.stream().map(User::name).collect(Collectors.joining(", "))
                                                + ".")));
    }

    private static StoredAccount stored(User user) {
        return new StoredAccount(new Account(user.name(), user.role(), user.created()), user.passwordHash());
    }

    private static Token withoutHash(AccountFile.Token token) {
        return new Token(token.name(), token.role(), token.createdBy(), token.created());
    }

    private static String checked(String name) throws RefusedException {
        if (!NAME.matcher(name.strip()).matches()) {
            throw new RefusedException(
                    Reason.INVALID,
                    "Write a name of up to 64 letters and digits. After the first it may also have spaces and . _ @ -");
        }
        return name.strip();
    }

    private static void checkFree(List<String> taken, String name, String kind) throws RefusedException {
        if (taken.stream().anyMatch(name::equalsIgnoreCase)) {
            throw new RefusedException(
                    Reason.CONFLICT, "Another " + kind + " is named " + name + ". Choose a different name.");
        }
        if (taken.size() >= MAX_EACH) {
            throw new RefusedException(
                    Reason.CONFLICT, "There are " + MAX_EACH + " " + kind + "s already. Remove one first.");
        }
    }

    private static void checkAnAdminStays(List<User> users, User changed) throws RefusedException {
        if (changed.role() == Role.ADMIN && users.stream().noneMatch(user -> user.role() == Role.ADMIN)) {
            throw new RefusedException(
                    Reason.CONFLICT, changed.name() + " is the last admin. Make another admin first.");
        }
    }
}
