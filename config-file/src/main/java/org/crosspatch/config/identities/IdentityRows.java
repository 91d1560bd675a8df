package org.crosspatch.config.identities;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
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
            RadioId radio,
            McpttId mcptt,
            @Nullable String alias) {}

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

    private final Map<RadioId, Row> byRadio = new LinkedHashMap<>();
    private final Map<McpttId, Row> byUser = new HashMap<>();
    private final List<Problem> mistakes = new ArrayList<>();

    IdentityRows() {}

    /** Radios that are listed already keep their place. */
    public Outcome applyTo(List<Identity> before, IdentityBook.Mode mode) {
        if (mode == IdentityBook.Mode.REPLACE && byRadio.isEmpty() && mistakes.isEmpty()) {
            mistake(
                    0,
                    "",
                    "The file lists no radio, so every identity would be removed.",
                    "Check that it is the right file.");
        }
        Map<RadioId, Identity> after = new LinkedHashMap<>();
        for (Identity old : before) {
            if (byRadio.containsKey(old.radio()) || mode == IdentityBook.Mode.MERGE) {
                after.put(old.radio(), old);
                checkNotTaken(old);
            }
        }
        int kept = after.size();
        List<Identity> addedOrChanged = new ArrayList<>();
        for (Row row : byRadio.values()) {
            Identity old = after.get(row.radio());
            Identity identity = new Identity(
                    Fleet.UNNAMED,
                    row.radio(),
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

    void add(int line, String radio, String mcptt, @Nullable String alias) {
        Optional<RadioId> number = parse(line, IdentitySettings.RADIO, radio);
        Optional<McpttId> user = parse(line, IdentitySettings.MCPTT, mcptt);
        String name = alias == null || alias.isBlank()
                ? ""
                : parse(line, IdentitySettings.ALIAS, alias).orElse("");
        if (number.isPresent() && user.isPresent()) {
            add(new Row(line, number.get(), user.get(), alias == null ? null : name));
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

    private void add(Row row) {
        Row sameRadio = byRadio.putIfAbsent(row.radio(), row);
        if (sameRadio != null) {
            if (!sameRadio.mcptt().equals(row.mcptt()) || !Objects.equals(sameRadio.alias(), row.alias())) {
                mistake(
                        row.line(),
                        IdentitySettings.RADIO.key(),
                        "Radio " + row.radio() + " is already in row " + sameRadio.line() + ".",
                        "List each radio once.");
            }
            return;
        }
        Row sameUser = byUser.putIfAbsent(row.mcptt(), row);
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
        Row row = byUser.get(staying.mcptt());
        if (row != null && !byRadio.containsKey(staying.radio())) {
            taken(row, "already belongs to radio " + staying.radio());
        }
    }

    private void taken(Row row, String how) {
        mistake(
                row.line(),
                IdentitySettings.MCPTT.key(),
                row.mcptt() + " " + how + ".",
                "Give each radio an MCPTT ID of its own.");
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
