package org.crosspatch.gateway.edit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.config.ConfigurationException;
import org.crosspatch.gateway.config.Finding;
import org.crosspatch.gateway.config.Source;
import org.crosspatch.gateway.config.keys.IdentityKeys;
import org.crosspatch.gateway.config.yaml.Node;
import org.crosspatch.gateway.config.yaml.PlainTree;
import org.crosspatch.gateway.config.yaml.UnreadableYamlException;
import org.crosspatch.gateway.config.yaml.YamlEditor;
import org.crosspatch.gateway.config.yaml.YamlText;
import org.crosspatch.web.backend.Problem;
import org.crosspatch.web.backend.RefusedException;
import org.jspecify.annotations.Nullable;

/** One text of the configuration, read as far as it can be. */
public final class Document {
    private final Source source;
    private final Node.@Nullable Mapping root;
    private final @Nullable Configuration configuration;
    private final List<Finding> mistakes;
    private final Map<String, Driver> drivers;
    private @Nullable Sheet sheet;

    private Document(
            Source source,
            Node.@Nullable Mapping root,
            @Nullable Configuration configuration,
            List<Finding> mistakes,
            Map<String, Driver> drivers) {
        this.source = source;
        this.root = root;
        this.configuration = configuration;
        this.mistakes = mistakes;
        this.drivers = drivers;
    }

    /** Reads a file that must have no mistakes. */
    public static Document load(Path file) throws ConfigurationException {
        Source source = Source.read(file);
        Node.Mapping root = source.parse();
        return sound(Configuration.read(source, root), root);
    }

    static Document of(Configuration configuration) {
        try {
            return sound(configuration, configuration.source().parse());
        } catch (ConfigurationException e) {
            throw new IllegalStateException("This text has been read before", e);
        }
    }

    /** Reads a text whose own drivers, should it have mistakes, are taken to be these. */
    static Document of(Source source, Map<String, Driver> drivers) {
        try {
            return of(source, source.parse(), drivers);
        } catch (ConfigurationException e) {
            return unreadable(source, e.mistakes());
        }
    }

    static Document unreadable(Source source, List<Finding> mistakes) {
        return new Document(source, null, null, mistakes, Map.of());
    }

    private static Document of(Source source, Node.Mapping root, Map<String, Driver> drivers) {
        try {
            return sound(Configuration.read(source, root), root);
        } catch (ConfigurationException e) {
            return new Document(source, root, null, e.mistakes(), drivers);
        }
    }

    private static Document sound(Configuration configuration, Node.Mapping root) {
        return new Document(configuration.source(), root, configuration, List.of(), configuration.drivers());
    }

    public Source source() {
        return source;
    }

    public Configuration configuration() throws RefusedException {
        if (configuration == null) {
            Finding first = mistakes.get(0);
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "The configuration has a mistake, so nothing was changed. "
                            + (first.path().isEmpty() ? "" : first.path() + ": ") + first.problem() + " "
                            + first.remedy(),
                    mistakes());
        }
        return configuration;
    }

    /** The same text with other identities. Those that are unchanged stay as they were written. */
    public Document withIdentities(List<Identity> identities) throws RefusedException {
        String key = IdentityKeys.SECTION.key();
        List<Identity> before = configuration().core().identities().all();
        Map<Identity, Sheet> written = new HashMap<>();
        for (int i = 0; i < before.size(); i++) {
            written.put(before.get(i), sheet().list(key).get(i));
        }
        return saying(sheet().withList(
                        key,
                        identities.stream()
                                .map(identity -> written.computeIfAbsent(identity, Document::sheetOf))
                                .toList()));
    }

    /** The settings, without comments or secrets. */
    public String withoutSecrets() {
        return Masks.outsideValues(YamlText.document(sheet().withoutSecrets().tree()));
    }

    boolean isYaml() {
        return root != null;
    }

    List<Problem> mistakes() {
        return problems(mistakes);
    }

    List<Problem> warnings() {
        return configuration == null ? List.of() : problems(configuration.warnings());
    }

    Node.Mapping root() {
        return Objects.requireNonNull(root);
    }

    synchronized Sheet sheet() {
        if (sheet == null) {
            sheet = SheetReader.read(PlainTree.of(root()), drivers);
        }
        return sheet;
    }

    /** The same text changed to say what a tree says, but for its identities and the secrets that the tree leaves blank. */
    Document saying(Map<String, Object> tree, Rights rights) {
        return saying(SheetReader.read(tree, drivers), rights);
    }

    /** The same for a preview, in which every typed secret counts as new, so that none can be confirmed by guessing. */
    Document previewing(Map<String, Object> tree, Rights rights, Document inForce) {
        Set<Object> stored =
                Stream.concat(sheet().secrets(), inForce.sheet().secrets()).collect(Collectors.toSet());
        return saying(SheetReader.read(tree, drivers).withSecretsOtherThan(stored), rights);
    }

    private Document saying(Sheet given, Rights rights) {
        String key = IdentityKeys.SECTION.key();
        Sheet typed = given.withList(key, List.of());
        Sheet wanted = typed.withSecretsOf(sheet());
        return refusal(rights.objections(sheet(), typed, wanted))
                .orElseGet(() -> saying(wanted.withList(key, sheet().list(key))));
    }

    /** An earlier text in place of this one. */
    Document replacedBy(String text, Rights rights) {
        Source earlier = new Source(source.file(), text);
        try {
            Node.Mapping top = earlier.parse();
            Sheet wanted = SheetReader.read(PlainTree.of(top), drivers).withList(IdentityKeys.SECTION.key(), List.of());
            return refusal(rights.objections(sheet(), wanted.withoutSecrets(), wanted))
                    .orElseGet(() -> of(earlier, top, drivers));
        } catch (ConfigurationException e) {
            return unreadable(earlier, e.mistakes());
        }
    }

    Document saying(Sheet wanted) {
        try {
            YamlEditor.Edited edited = YamlEditor.edit(source.text(), root(), wanted.tree());
            Source changed = new Source(source.file(), edited.text());
            return edited.root() instanceof Node.Mapping top ? of(changed, top, drivers) : of(changed, drivers);
        } catch (UnreadableYamlException e) {
            return unreadable(source, List.of(new Finding(source.file(), 0, "", e.problem(), e.remedy())));
        }
    }

    private Optional<Document> refusal(List<Mistake> objections) {
        List<Finding> findings = objections.stream()
                .map(each -> new Finding(source.file(), 0, each.key(), each.problem(), each.remedy()))
                .toList();
        return findings.isEmpty() ? Optional.empty() : Optional.of(unreadable(source, findings));
    }

    private static Sheet sheetOf(Identity identity) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(IdentityKeys.RADIO.key(), identity.radio().toString());
        values.put(IdentityKeys.MCPTT.key(), identity.mcptt().uri());
        if (!identity.alias().isEmpty()) {
            values.put(IdentityKeys.ALIAS.key(), identity.alias());
        }
        return new Sheet(IdentityKeys.SECTION, values, Map.of());
    }

    private static List<Problem> problems(List<Finding> findings) {
        return findings.stream()
                .map(found -> new Problem(found.path(), found.line(), found.problem(), found.remedy()))
                .toList();
    }
}
