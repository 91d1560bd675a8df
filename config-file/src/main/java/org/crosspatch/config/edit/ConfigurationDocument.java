package org.crosspatch.config.edit;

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
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.Finding;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.config.yaml.PlainTree;
import org.crosspatch.config.yaml.UnreadableYamlException;
import org.crosspatch.config.yaml.YamlEditor;
import org.crosspatch.config.yaml.YamlText;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.Mistake;
import org.jspecify.annotations.Nullable;

/** One text of the configuration, read as far as it can be. */
public final class ConfigurationDocument {
    private final ConfigurationText source;
    private final Node.@Nullable Mapping root;
    private final @Nullable Configuration configuration;
    private final List<Finding> mistakes;
    private final Map<String, Driver> drivers;
    private @Nullable SectionValues values;

    private ConfigurationDocument(
            ConfigurationText source,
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
    public static ConfigurationDocument load(Path file) throws ConfigurationException {
        ConfigurationText source = ConfigurationText.read(file);
        Node.Mapping root = source.parse();
        return valid(Configuration.read(source, root), root);
    }

    static ConfigurationDocument of(Configuration configuration) {
        try {
            return valid(configuration, configuration.source().parse());
        } catch (ConfigurationException e) {
            throw new IllegalStateException("This text has been read before", e);
        }
    }

    /** Reads a text. If it has mistakes, its own drivers are unknown and these are used. */
    static ConfigurationDocument of(ConfigurationText source, Map<String, Driver> drivers) {
        try {
            return of(source, source.parse(), drivers);
        } catch (ConfigurationException e) {
            return unreadable(source, e.mistakes());
        }
    }

    static ConfigurationDocument unreadable(ConfigurationText source, List<Finding> mistakes) {
        return new ConfigurationDocument(source, null, null, mistakes, Map.of());
    }

    private static ConfigurationDocument of(ConfigurationText source, Node.Mapping root, Map<String, Driver> drivers) {
        try {
            return valid(Configuration.read(source, root), root);
        } catch (ConfigurationException e) {
            return new ConfigurationDocument(source, root, null, e.mistakes(), drivers);
        }
    }

    private static ConfigurationDocument valid(Configuration configuration, Node.Mapping root) {
        return new ConfigurationDocument(
                configuration.source(), root, configuration, List.of(), configuration.drivers());
    }

    public ConfigurationText source() {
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
    public ConfigurationDocument withIdentities(List<Identity> identities) throws RefusedException {
        String key = IdentitySettings.SECTION.key();
        List<Identity> before = configuration().core().identities().all();
        Map<Identity, SectionValues> written = new HashMap<>();
        for (int i = 0; i < before.size(); i++) {
            written.put(before.get(i), values().list(key).get(i));
        }
        return editedTo(values().withList(
                        key,
                        identities.stream()
                                .map(identity -> written.computeIfAbsent(identity, ConfigurationDocument::valuesOf))
                                .toList()));
    }

    /** The settings, without comments or secrets. */
    public String withoutSecrets() {
        return SecretMasking.outsideValues(
                YamlText.document(values().withoutSecrets().tree()));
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

    synchronized SectionValues values() {
        if (values == null) {
            values = SectionValuesReader.read(PlainTree.of(root()), drivers);
        }
        return values;
    }

    /** The same text edited to match a tree. Its identities stay, and so do the secrets that the tree leaves blank. */
    ConfigurationDocument editedTo(Map<String, Object> tree, Rights rights) {
        return editedTo(SectionValuesReader.read(tree, drivers), rights);
    }

    /** The same for a preview, in which every typed secret counts as new, so that none can be confirmed by guessing. */
    ConfigurationDocument editedForPreview(Map<String, Object> tree, Rights rights, ConfigurationDocument inForce) {
        Set<Object> stored =
                Stream.concat(values().secrets(), inForce.values().secrets()).collect(Collectors.toSet());
        return editedTo(SectionValuesReader.read(tree, drivers).withSecretsOtherThan(stored), rights);
    }

    private ConfigurationDocument editedTo(SectionValues given, Rights rights) {
        String key = IdentitySettings.SECTION.key();
        SectionValues typed = given.withList(key, List.of());
        SectionValues wanted = typed.withSecretsOf(values());
        return refusal(rights.violations(values(), typed, wanted))
                .orElseGet(() -> editedTo(wanted.withList(key, values().list(key))));
    }

    /** An earlier text in place of this one. */
    ConfigurationDocument replacedBy(String text, Rights rights) {
        ConfigurationText earlier = new ConfigurationText(source.file(), text);
        try {
            Node.Mapping top = earlier.parse();
            SectionValues wanted = SectionValuesReader.read(PlainTree.of(top), drivers)
                    .withList(IdentitySettings.SECTION.key(), List.of());
            return refusal(rights.violations(values(), wanted.withoutSecrets(), wanted))
                    .orElseGet(() -> of(earlier, top, drivers));
        } catch (ConfigurationException e) {
            return unreadable(earlier, e.mistakes());
        }
    }

    ConfigurationDocument editedTo(SectionValues wanted) {
        try {
            YamlEditor.Edited edited = YamlEditor.edit(source.text(), root(), wanted.tree());
            ConfigurationText changed = new ConfigurationText(source.file(), edited.text());
            return edited.root() instanceof Node.Mapping top ? of(changed, top, drivers) : of(changed, drivers);
        } catch (UnreadableYamlException e) {
            return unreadable(source, List.of(new Finding(source.file(), 0, "", e.problem(), e.remedy())));
        }
    }

    private Optional<ConfigurationDocument> refusal(List<Mistake> violations) {
        List<Finding> findings = violations.stream()
                .map(each -> new Finding(source.file(), 0, each.key(), each.problem(), each.remedy()))
                .toList();
        return findings.isEmpty() ? Optional.empty() : Optional.of(unreadable(source, findings));
    }

    private static SectionValues valuesOf(Identity identity) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (identity.fleet().isNamed()) {
            values.put(IdentitySettings.FLEET.key(), identity.fleet().name());
        }
        values.put(IdentitySettings.RADIO.key(), identity.radio().toString());
        values.put(IdentitySettings.MCPTT.key(), identity.mcptt().uri());
        if (!identity.alias().isEmpty()) {
            values.put(IdentitySettings.ALIAS.key(), identity.alias());
        }
        return new SectionValues(IdentitySettings.SECTION, values, Map.of());
    }

    private static List<Problem> problems(List<Finding> findings) {
        return findings.stream()
                .map(found -> new Problem(found.path(), found.line(), found.problem(), found.remedy()))
                .toList();
    }
}
