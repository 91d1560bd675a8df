package org.crosspatch.sip.xcap;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.xml.XmlElement;

/**
 * The rule set of a group document (RFC 4745): a member has a right if any rule that matches it grants the right. Each
 * rule is read once and tried only on those whom it could match, since a large group may have a rule for each member.
 */
final class GroupRights {
    /** Each of these is tried on every member. */
    static final int MAX_DOMAIN_CONDITIONS = 100;

    private static final String CONFERENCE_STATE = "on-network-allow-conference-state";
    private static final Map<Member.Right, String> ACTIONS = Map.of(
            Member.Right.INITIATE, "allow-initiate-conference",
            Member.Right.JOIN, "join-handling",
            Member.Right.EMERGENCY, "allow-MCPTT-emergency-call",
            Member.Right.IMMINENT_PERIL, "allow-imminent-peril-call",
            Member.Right.ALERT, "allow-MCPTT-emergency-alert");

    /** Everybody in a domain, or in any, but for some. */
    private record Many(Optional<String> domain, Set<McpttId> exceptIds, Set<String> exceptDomains) {
        boolean covers(McpttId member, String memberDomain) {
            return domain.map(memberDomain::equals).orElse(true)
                    && !exceptIds.contains(member)
                    && !exceptDomains.contains(memberDomain);
        }
    }

    private record Condition(Set<McpttId> named, List<Many> domains) {
        boolean holds(McpttId member, String domain) {
            return named.contains(member) || domains.stream().anyMatch(many -> many.covers(member, domain));
        }
    }

    /** @param conditions all of them must hold */
    private record Rule(List<Condition> conditions, Set<Member.Right> granted) {}

    private final Set<Member.Right> mentioned = EnumSet.noneOf(Member.Right.class);
    private final Set<Member.Right> everybodys = EnumSet.noneOf(Member.Right.class);
    private final Map<McpttId, List<Rule>> byName = new HashMap<>();
    private final List<Rule> byDomain = new ArrayList<>();
    private final Set<Boolean> conferenceState = new HashSet<>();

    GroupRights(XmlElement service) throws MalformedException {
        Optional<XmlElement> rules = service.child("ruleset");
        if (rules.map(set -> set.descendants("many").size()).orElse(0) > MAX_DOMAIN_CONDITIONS) {
            throw new MalformedException(
                    "The rules have more than " + MAX_DOMAIN_CONDITIONS + " conditions on domains (many)");
        }
        for (XmlElement rule : rules.map(set -> set.children("rule")).orElse(List.of())) {
            rule.child("actions")
                    .ifPresent(actions -> add(
                            rule.child("conditions").map(XmlElement::children).orElse(List.of()), actions));
        }
        // Some servers put actions beside the rule set, for everybody.
        add(List.of(), service);
    }

    /** @param fallback decides each right that the document does not mention at all */
    Set<Member.Right> of(McpttId member, Set<Member.Right> fallback) {
        String domain = byDomain.isEmpty() && !byName.containsKey(member) ? "" : member.domain();
        Set<Member.Right> rights = EnumSet.copyOf(everybodys);
        fallback.stream().filter(right -> !mentioned.contains(right)).forEach(rights::add);
        Stream.concat(byDomain.stream(), byName.getOrDefault(member, List.of()).stream())
                .filter(rule -> rule.conditions().stream().allMatch(condition -> condition.holds(member, domain)))
                .forEach(rule -> rights.addAll(rule.granted()));
        return Set.copyOf(rights);
    }

    /** Whether any rule allows conference events; empty if none mentions them. */
    Optional<Boolean> allowConferenceEvents() {
        return conferenceState.stream().reduce(Boolean::logicalOr);
    }

    private void add(List<XmlElement> written, XmlElement actions) {
        verdict(actions, CONFERENCE_STATE).ifPresent(conferenceState::add);
        Set<Member.Right> granted = EnumSet.noneOf(Member.Right.class);
        ACTIONS.forEach((right, action) -> verdict(actions, action).ifPresent(allowed -> {
            mentioned.add(right);
            if (allowed) {
                granted.add(right);
            }
        }));
        List<Condition> conditions = written.stream()
                .filter(condition -> !condition.is("is-list-member"))
                .map(GroupRights::condition)
                .toList();
        Rule rule = new Rule(conditions, granted);
        if (conditions.isEmpty()) {
            everybodys.addAll(granted);
        } else if (conditions.get(0).domains().isEmpty()) {
            conditions
                    .get(0)
                    .named()
                    .forEach(id -> byName.computeIfAbsent(id, first -> new ArrayList<>())
                            .add(rule));
        } else {
            byDomain.add(rule);
        }
    }

    private static Optional<Boolean> verdict(XmlElement actions, String action) {
        return actions.child(action)
                .map(element -> element.truth().orElse(element.text().equalsIgnoreCase("allow")));
    }

    /** A condition that is not understood is false, as RFC 4745 requires. */
    private static Condition condition(XmlElement condition) {
        return condition.is("identity")
                ? new Condition(
                        ids(condition.children("one")),
                        condition.children("many").stream()
                                .map(GroupRights::many)
                                .toList())
                : new Condition(Set.of(), List.of());
    }

    private static Many many(XmlElement many) {
        List<XmlElement> exceptions = many.children("except");
        return new Many(
                domain(many),
                ids(exceptions),
                exceptions.stream().flatMap(except -> domain(except).stream()).collect(Collectors.toSet()));
    }

    private static Optional<String> domain(XmlElement element) {
        return element.attribute("domain").map(name -> name.toLowerCase(Locale.ROOT));
    }

    private static Set<McpttId> ids(List<XmlElement> elements) {
        return elements.stream()
                .flatMap(element -> element.attribute("id").flatMap(McpttId::parse).stream())
                .collect(Collectors.toSet());
    }
}
