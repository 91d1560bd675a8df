package org.crosspatch.config.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.crosspatch.storage.SavedText;
import org.junit.jupiter.api.Test;

class EditsKeepCommentsTest {
    private static final String TEXT = """
            # top \uD83D\uDE92
            gateway:
              domain: lmr.example   # ours
              psi:
            sip: {listen: [a, b], tls: {key: k}}
            groups:                 # all of them
            - id: one
              talkgroups: [{channel: c, id: 1}]
              note: |
                literal
              members:
                - {id: m, may: join}   # a member
                - id: n
            # about two
            - id: two
            # end
            """;

    @Test
    void theCommentAboveAnEntryGoesWithIt() throws Exception {
        Node.Mapping root = (Node.Mapping) YamlTree.parse(TEXT);
        Map<String, Object> tree = PlainTree.of(root);
        tree.put("groups", List.of(((List<?>) tree.get("groups")).get(0), Map.of("id", "three"), Map.of("id", "four")));

        assertThat(YamlEditor.edit(TEXT, root, tree).text())
                .isEqualTo(TEXT.replace("# about two\n- id: two", "- {id: three}\n- {id: four}"));
    }

    @Test
    void aChangeUnderAnAnchorLeavesItsAliasesAsTheyWere() throws Exception {
        String text = "a: &x {k: 1}\nb: *x\n";
        Map<String, Object> tree = Map.of("a", Map.of("k", "2"), "b", Map.of("k", "1"));

        assertThat(PlainTree.of(
                        YamlEditor.edit(text, YamlTree.parse(text), tree).root()))
                .isEqualTo(tree);
    }

    @Property(seed = "11", tries = 1000)
    void anyChangeReadsBackAndKeepsTheCommentsAroundIt(
            @ForAll long seed, @ForAll @StringLength(min = 1, max = 8) String value) throws Exception {
        Node.Mapping root = (Node.Mapping) YamlTree.parse(TEXT);
        Random random = new Random(seed);
        Map<String, Object> tree = PlainTree.of(root);
        tree.replaceAll((key, old) -> changed(old, random, value));

        String edited = YamlEditor.edit(TEXT, root, tree).text();

        assertThat(edited).startsWith("# top").contains("# all of them").endsWith("# end\n");
        assertThat(PlainTree.matches(YamlTree.parse(SavedText.decode(edited.getBytes(StandardCharsets.UTF_8))), tree))
                .as(edited)
                .isTrue();
    }

    private static Object changed(Object old, Random random, String value) {
        if (old instanceof Map<?, ?> map) {
            Map<Object, Object> changed = new LinkedHashMap<>();
            map.forEach((key, inner) -> changed.compute(
                    key, (same, none) -> random.nextInt(6) == 0 ? null : changed(inner, random, value)));
            if (random.nextInt(4) == 0) {
                changed.put("psi", random.nextBoolean() ? value : List.of(Map.of("id", value)));
            }
            return changed;
        }
        if (old instanceof List<?> list) {
            List<Object> changed = new ArrayList<>();
            list.forEach(item ->
                    IntStream.range(0, random.nextInt(3)).forEach(copy -> changed.add(changed(item, random, value))));
            Collections.shuffle(changed, random);
            return changed.isEmpty() ? list : changed;
        }
        return random.nextInt(3) == 0 ? value : old;
    }
}
