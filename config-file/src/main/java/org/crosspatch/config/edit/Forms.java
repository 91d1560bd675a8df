package org.crosspatch.config.edit;

import java.net.SocketException;
import java.util.List;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.machine.LocalAddresses;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.toolkit.audio.JavaSoundCard;
import org.crosspatch.toolkit.serial.SerialPorts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the web forms are built from: the keys, and this machine's devices. */
final class Forms {
    private static final Logger LOG = LoggerFactory.getLogger(Forms.class);

    private Forms() {}

    static Schema schema(Configuration configuration) {
        return new Schema(
                section(TopLevelSettings.SECTION),
                configuration.drivers().values().stream()
                        .map(driver ->
                                new Schema.DriverForm(driver.name(), driver.summary(), fields(driver.settings())))
                        .toList());
    }

    static ConfigurationEditor.Devices devices() {
        return new ConfigurationEditor.Devices(SerialPorts.names(), JavaSoundCard.names(), addresses());
    }

    private static Schema.Section section(Section section) {
        return new Schema.Section(
                section.key(),
                fields(section.settings()),
                section.lists().stream()
                        .filter(list -> !list.equals(IdentitySettings.SECTION))
                        .map(Forms::section)
                        .toList());
    }

    private static List<Schema.Field> fields(List<Setting<?>> settings) {
        return settings.stream()
                .map(setting -> new Schema.Field(
                        setting.key(),
                        setting.help(),
                        setting.type().kind(),
                        setting.shape(),
                        setting.type().choices(),
                        setting.required(),
                        setting.defaultText(),
                        RestartRules.isNeededFor(setting)))
                .toList();
    }

    private static List<String> addresses() {
        try {
            return LocalAddresses.list();
        } catch (SocketException e) {
            LOG.warn("This machine's addresses cannot be listed: {}", e.getMessage());
            return List.of();
        }
    }
}
