package org.crosspatch.config.identities;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.config.UnusedFleet;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.config.HeapLimits;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.storage.SavedText;
import org.jspecify.annotations.Nullable;

/** Identities as somebody has offered them, each checked as the configuration would check it, and what is wrong with them. */
public final class IdentityRows {
    private static final int MAX_ROWS = HeapLimits.forRadios();
    private static final int MAX_MISTAKES = 200;
    private static final int MAX_QUOTED = 300;

    /** A row whose alias is absent, because the file has no such column, leaves a radio's alias as it is. */
    private record Row(
            int line,
            RadioAddress radio,
            McpttId mcptt,
            @Nullable String alias) {}

    private record UserInFleet(Fleet fleet, McpttId mcptt) {}

    /** The identities after an import, and how they differ from those before. */
    public record Outcome(
            List<Identity> identities,
            List<Problem> mistakes,
            int added,
            List<Identity> addedOrChanged,
            int unchanged,
            int removed) {
        public int changed() {
            return addedOrChanged.size() - added;
        }
    }

    private final Map<RadioAddress, Row> byRadio = new LinkedHashMap<>();
    private final Map<UserInFleet, Row> byUser = new HashMap<>();
    private final List<Problem> mistakes = new ArrayList<>();

    private final Fleet given;

    /** @param given the fleet of the rows that name none; if it is a named one, no row may name another */
    IdentityRows(Fleet given) {
        this.given = given;
    }

    /** The fleets that it has radios of, in the order of their names. */
    public List<Fleet> fleets() {
        return byRadio.keySet().stream()
                .map(RadioAddress::fleet)
                .distinct()
                .sorted(Comparator.comparing(Fleet::name))
                .toList();
    }

    /** What is allowed, but will not do what was meant. */
    public List<Problem> warnings(Identities site) {
        Set<Fleet> ofChannels = site.fleets();
        return fleets().stream()
                .flatMap(fleet -> UnusedFleet.warning(fleet, ofChannels).stream())
                .limit(MAX_MISTAKES)
                .toList();
    }

    /** Radios that are listed already keep their place. A fleet of which it has no radio is left alone. */
    public Outcome applyTo(List<Identity> before, IdentityBook.Mode mode) {
        if (mode == IdentityBook.Mode.REPLACE && byRadio.isEmpty() && mistakes.isEmpty()) {
            mistake(
                    0,
                    "",
                    "The file lists no radio, so every identity would be removed.",
                    "Check that it is the right file.");
        }
        Set<Fleet> replaced = mode == IdentityBook.Mode.REPLACE ? Set.copyOf(fleets()) : Set.of();
        Map<RadioAddress, Identity> after = new LinkedHashMap<>();
        for (Identity old : before) {
            if (byRadio.containsKey(old.address()) || !replaced.contains(old.fleet())) {
                after.put(old.address(), old);
                checkNotTaken(old);
            }
        }
        int kept = after.size();
        List<Identity> addedOrChanged = new ArrayList<>();
        for (Row row : byRadio.values()) {
            Identity old = after.get(row.radio());
            Identity identity = new Identity(
                    row.radio().fleet(),
                    row.radio().radio(),
                    row.mcptt(),
                    Objects.requireNonNullElse(row.alias(), old == null ? "" : old.alias()));
            if (!identity.equals(after.put(row.radio(), identity))) {
                addedOrChanged.add(identity);
            }
        }
        return new Outcome(
                List.copyOf(after.values()),
                mistakes.stream().sorted(Comparator.comparingInt(Problem::line)).toList(),
                after.size() - kept,
                addedOrChanged,
                byRadio.size() - addedOrChanged.size(),
                before.size() - kept);
    }

    void add(int line, String fleet, String radio, String mcptt, @Nullable String alias) {
        Optional<Fleet> own = fleetOf(line, fleet);
        Optional<RadioId> number = parse(line, IdentitySettings.RADIO, radio);
        Optional<McpttId> user = parse(line, IdentitySettings.MCPTT, mcptt);
        String name = alias == null || alias.isBlank()
                ? ""
                : parse(line, IdentitySettings.ALIAS, alias).orElse("");
        if (own.isPresent() && number.isPresent() && user.isPresent()) {
            add(new Row(line, new RadioAddress(own.get(), number.get()), user.get(), alias == null ? null : name));
        }
    }

    void mistake(int line, String column, String problem, String remedy) {
        if (mistakes.size() < MAX_MISTAKES) {
            mistakes.add(new Problem(column, line, problem, remedy));
        }
    }

    /** Whether reading on would tell nothing more. */
    boolean isFull() {
        return mistakes.size() >= MAX_MISTAKES || byRadio.size() > MAX_ROWS;
    }

    private Optional<Fleet> fleetOf(int line, String cell) {
        if (cell.isBlank()) {
            return Optional.of(given);
        }
        Optional<Fleet> own = parse(line, IdentitySettings.FLEET, cell);
        if (own.isPresent() && given.isNamed() && !own.get().equals(given)) {
            mistake(
                    line,
                    IdentitySettings.FLEET.key(),
                    "This radio is in fleet " + own.get() + ", but the import is for fleet " + given + ".",
                    "Name no fleet for a file that names its own.");
            return Optional.empty();
        }
        return own;
    }

    private void add(Row row) {
        Row sameRadio = byRadio.putIfAbsent(row.radio(), row);
        if (sameRadio != null) {
            if (!sameRadio.mcptt().equals(row.mcptt()) || !Objects.equals(sameRadio.alias(), row.alias())) {
                mistake(
                        row.line(),
                        IdentitySettings.RADIO.key(),
                        "Radio " + row.radio() + " is already in row " + sameRadio.line() + ".",
                        "List each radio once. If these are two radios, give each its fleet in a column named fleet.");
            }
            return;
        }
        Row sameUser = byUser.putIfAbsent(new UserInFleet(row.radio().fleet(), row.mcptt()), row);
        if (sameUser != null) {
            taken(row, "is already in row " + sameUser.line());
        }
        if (byRadio.size() > MAX_ROWS) {
            mistake(
                    row.line(),
                    "",
                    "The file lists more than " + MAX_ROWS + " radios.",
                    "Leave out those that need no alias and no MCPTT ID of their own. " + HeapLimits.REMEDY);
        }
    }

    private void checkNotTaken(Identity staying) {
        Row row = byUser.get(new UserInFleet(staying.fleet(), staying.mcptt()));
        if (row != null && !byRadio.containsKey(staying.address())) {
            taken(row, "already belongs to radio " + staying.address());
        }
    }

    private void taken(Row row, String how) {
        mistake(
                row.line(),
                IdentitySettings.MCPTT.key(),
                row.mcptt() + " " + how + ".",
                "Give each radio of a fleet an MCPTT ID of its own.");
    }

    private <T> Optional<T> parse(int line, Setting<T> key, String text) {
        if (text.isBlank()) {
            mistake(line, key.key(), "This is empty.", "Fill it in: " + key.help());
        } else if (text.indexOf(SavedText.UNDECODABLE) >= 0) {
            mistake(line, key.key(), "This has a letter that cannot be read.", "Save the file as CSV UTF-8.");
        } else {
            try {
                return Optional.of(key.type().parse(text));
            } catch (BadValueException e) {
                mistake(
                        line,
                        key.key(),
                        e.problem().length() > MAX_QUOTED ? "This is far too long." : e.problem(),
                        e.remedy());
            }
        }
        return Optional.empty();
    }
}
