package org.crosspatch.web.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;

/** Makes the controls of one form, and gives each the mistakes that are its own. */
final class ControlFactory {
    private static final Pattern ENTRY = Pattern.compile("(systems|channels|groups)\\[(\\d+)].*");

    private final Schema schema;
    private final ConfigurationEditor.Devices devices;
    private final Map<String, Object> tree;
    private final List<Problem> unplaced;
    private final String entryPath;

    ControlFactory(
            Schema schema,
            ConfigurationEditor.Devices devices,
            Map<String, Object> tree,
            List<Problem> mistakes,
            String entryPath) {
        this.schema = schema;
        this.devices = devices;
        this.tree = tree;
        this.unplaced = new ArrayList<>(mistakes);
        this.entryPath = entryPath;
    }

    /** The mistakes that no control has taken, each placed by its entry's name instead of its index. */
    List<Problem> unplaced() {
        return unplaced.stream()
                .map(mistake -> new Problem(named(mistake.path()), 0, mistake.problem(), mistake.remedy()))
                .toList();
    }

    private String named(String path) {
        Matcher entry = ENTRY.matcher(path);
        if (!entry.matches()) {
            return path;
        }
        FormSection subject = FormSection.valueOf(entry.group(1).toUpperCase(Locale.ROOT));
        return names(subject).stream()
                .skip(Integer.parseInt(entry.group(2)))
                .findFirst()
                .filter(name -> !name.isEmpty())
                .map(name -> subject.noun() + " " + name)
                .orElse(path);
    }

    /** Controls for some keys of a section; {@code prefix} is that of their row, or empty. */
    List<Control> of(String section, String prefix, List<Schema.Field> fields, Map<String, String> values) {
        return fields.stream()
                .map(field -> control(section, prefix + field.key(), field, values.getOrDefault(field.key(), "")))
                .toList();
    }

    private Control control(String section, String path, Schema.Field field, String value) {
        String place = section + "." + field.key();
        List<String> choices = choices(place, field);
        Control.Style style = style(place, field, choices);
        List<Control.Option> options = switch (style) {
            case CARDS ->
                schema.drivers().stream()
                        .map(form -> new Control.Option(
                                form.name(), form.summary(), form.name().equalsIgnoreCase(value)))
                        .toList();
            case SELECT, CHECKBOXES -> options(field, choices, value);
            default ->
                suggestions(field).stream()
                        .map(text -> new Control.Option(text, text, false))
                        .toList();
        };
        return new Control(
                path,
                FormLabels.label(section, field.key()),
                help(section, field, style, options),
                style,
                value,
                options,
                hint(section, field, style),
                field.required(),
                field.needsRestart(),
                take(entryPath + path));
    }

    private List<String> choices(String place, Schema.Field field) {
        return switch (place) {
            case "talkgroups.channel" -> names(FormSection.CHANNELS);
            case "groups.document-from" -> names(FormSection.SYSTEMS);
            default -> field.kind() == ValueType.Kind.FLAG ? List.of("true", "false") : field.choices();
        };
    }

    private static Control.Style style(String place, Schema.Field field, List<String> choices) {
        if (place.equals("channels." + FormLayout.DRIVER)) {
            return Control.Style.CARDS;
        }
        if (field.shape() == Setting.Shape.TABLE) {
            return Control.Style.LINES;
        }
        if (!choices.isEmpty()) {
            return field.shape() == Setting.Shape.LIST ? Control.Style.CHECKBOXES : Control.Style.SELECT;
        }
        return field.kind() == ValueType.Kind.SECRET ? Control.Style.SECRET : Control.Style.TEXT;
    }

    /** A value that is none of the choices is offered too, so that opening a form never changes it. */
    private static List<Control.Option> options(Schema.Field field, List<String> choices, String value) {
        List<String> chosen = field.shape() == Setting.Shape.LIST
                ? FieldText.items(value)
                : Stream.of(value).filter(text -> !text.isEmpty()).toList();
        return Stream.concat(choices.stream(), chosen.stream())
                .distinct()
                .map(choice -> new Control.Option(choice, shown(field, choice), chosen.contains(choice)))
                .toList();
    }

    private List<String> suggestions(Schema.Field field) {
        return switch (field.kind()) {
            case SERIAL_PORT -> devices.serialPorts();
            case SOUND_CARD -> devices.soundCards();
            default ->
                switch (field.key()) {
                    case "media.address", "interface" -> devices.addresses();
                    case "sip.listen" ->
                        devices.addresses().stream()
                                .map(address -> "udp://" + bracketed(address) + ":5060")
                                .toList();
                    case "listen" ->
                        devices.addresses().stream()
                                .map(address -> bracketed(address) + ":")
                                .toList();
                    default -> List.of();
                };
        };
    }

    private static String help(String section, Schema.Field field, Control.Style style, List<Control.Option> options) {
        if (field.kind() == ValueType.Kind.SERIAL_PORT || field.kind() == ValueType.Kind.SOUND_CARD) {
            return field.help()
                    + (options.isEmpty()
                            ? " None is plugged in now."
                            : " Plugged in now: "
                                    + options.stream()
                                            .limit(8)
                                            .map(Control.Option::value)
                                            .collect(Collectors.joining(", "))
                                    + ".");
        }
        if (style == Control.Style.CARDS) {
            return options.stream()
                    .filter(Control.Option::chosen)
                    .findAny()
                    .map(Control.Option::label)
                    .orElse("Choose one, and its settings appear.");
        }
        if (style == Control.Style.LINES) {
            return field.help() + " One pair on each line, with = between the two.";
        }
        return FormLabels.help(section, field)
                + (style == Control.Style.TEXT && field.shape() == Setting.Shape.LIST
                        ? " Put commas between several."
                        : "");
    }

    private String hint(String section, Schema.Field field, Control.Style style) {
        String usual = field.defaultText();
        if (usual != null) {
            return shown(field, usual) + " (default)";
        }
        if (style == Control.Style.SELECT) {
            return field.required() ? "Choose one" : "Not set";
        }
        String example = FormLabels.example(section, field.key());
        String domain = ConfigTree.text(tree, "gateway.domain");
        return example.isEmpty()
                ? ""
                : "e.g. " + (domain.isEmpty() ? example : example.replace("@lmr.example", "@" + domain));
    }

    private List<String> take(String path) {
        List<Problem> own = unplaced.stream()
                .filter(mistake -> mistake.path().equals(path)
                        || mistake.path().startsWith(path + "[")
                        || mistake.path().startsWith(path + "."))
                .toList();
        unplaced.removeAll(own);
        return own.stream()
                .map(mistake -> mistake.problem() + " " + mistake.remedy())
                .toList();
    }

    private List<String> names(FormSection subject) {
        return ConfigTree.entries(tree, subject.key()).stream()
                .map(entry -> ConfigTree.text(entry, subject.nameKey()))
                .toList();
    }

    private static String shown(Schema.Field field, String value) {
        return field.kind() == ValueType.Kind.FLAG
                ? Map.of("true", "Yes", "false", "No").getOrDefault(value, value)
                : value;
    }

    private static String bracketed(String address) {
        return address.contains(":") ? "[" + address + "]" : address;
    }
}
