package org.crosspatch.sip.xcap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.identity.McpttId;
import org.crosspatch.sip.xml.XmlElement;

/** The rule set of a group document (RFC 4745): a member has a right if any rule that matches it grants the right. */
final class GroupRights {
    private static final Map<Member.Right, String> ACTIONS = Map.of(
            Member.Right.INITIATE, "allow-initiate-conference",
            Member.Right.JOIN, "join-handling",
            Member.Right.EMERGENCY, "allow-MCPTT-emergency-call",
            Member.Right.IMMINENT_PERIL, "allow-imminent-peril-call",
            Member.Right.ALERT, "allow-MCPTT-emergency-alert");

    /** @param conditions all of them must hold */
    private record Rule(List<Predicate<McpttId>> conditions, XmlElement actions) {}

    private final List<Rule> rules = new ArrayList<>();

    GroupRights(XmlElement service) {
        for (XmlElement rule :
                service.child("ruleset").map(set -> set.children("rule")).orElse(List.of())) {
            List<Predicate<McpttId>> conditions =
                    rule.child("conditions").map(XmlElement::children).orElse(List.of()).stream()
                            .map(GroupRights::condition)
                            .toList();
            rule.child("actions").ifPresent(actions -> rules.add(new Rule(conditions, actions)));
        }
        // Some servers put actions beside the rule set, for everybody.
        rules.add(new Rule(List.of(), service));
    }

    /** @param fallback decides each right that the document does not mention at all */
    Set<Member.Right> of(McpttId member, Set<Member.Right> fallback) {
        List<Rule> matching = rules.stream()
                .filter(rule -> rule.conditions().stream().allMatch(condition -> condition.test(member)))
                .toList();
        return Stream.of(Member.Right.values())
                .filter(right -> {
                    String action = ACTIONS.get(right);
                    return (action == null || forAnyone(action).isEmpty())
                            ? fallback.contains(right)
                            : verdict(matching, action).orElse(false);
                })
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Whether any rule grants an action; empty if none mentions it. */
    Optional<Boolean> forAnyone(String action) {
        return verdict(rules, action);
    }

    private static Optional<Boolean> verdict(List<Rule> among, String action) {
        return among.stream()
                .flatMap(rule -> rule.actions().child(action).stream())
                .map(element -> element.truth().orElse(element.text().equalsIgnoreCase("allow")))
                .reduce(Boolean::logicalOr);
    }

    /** A condition that is not understood is false, as RFC 4745 requires. */
    private static Predicate<McpttId> condition(XmlElement condition) {
        if (!condition.is("identity")) {
            boolean holds = condition.is("is-list-member");
            return member -> holds;
        }
        Set<McpttId> named = ids(condition.children("one"));
        List<XmlElement> domains = condition.children("many");
        return member -> named.contains(member) || domains.stream().anyMatch(many -> covers(many, member));
    }

    private static boolean covers(XmlElement many, McpttId member) {
        List<XmlElement> exceptions = many.children("except");
        return many.attribute("domain").map(member.domain()::equalsIgnoreCase).orElse(true)
                && !ids(exceptions).contains(member)
                && exceptions.stream()
                        .flatMap(except -> except.attribute("domain").stream())
                        .noneMatch(member.domain()::equalsIgnoreCase);
    }

    private static Set<McpttId> ids(List<XmlElement> elements) {
        return elements.stream()
                .flatMap(element -> element.attribute("id").flatMap(McpttId::parse).stream())
                .collect(Collectors.toSet());
    }
}
