package org.crosspatch.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.config.yaml.UnreadableYamlException;
import org.crosspatch.config.yaml.YamlTree;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.storage.SavedText;

/** Reads the parts of the file in the order in which they refer to each other. */
final class ConfigurationReader {
    static final int MAX_MEGABYTES = 16;
    private static final int MAX_BYTES = MAX_MEGABYTES << 20;

    private ConfigurationReader() {}

    static Configuration read(ConfigurationText source, Node.Mapping root) throws ConfigurationException {
        Findings findings = new Findings(source.file());
        requireSmall(source, findings);
        ConfigEntry top = ConfigEntryReader.read(root, TopLevelSettings.SECTION, "", findings);
        Optional<String> domain = ownDomain(top);
        PortConflicts ports = new PortConflicts(top.get(TopLevelSettings.MEDIA_PORTS));
        NetworkReader network = new NetworkReader(top, ports);
        SystemsReader systems = new SystemsReader(top, domain);
        Map<String, Driver> drivers = DriverLoader.find(top);
        ChannelsReader channels = new ChannelsReader(top, drivers, ports);
        FleetsReader fleets = new FleetsReader(channels.fleets());
        List<GroupConfig> groups = new GroupsReader(domain, systems, channels, fleets).read(top);
        List<Identity> identities = fleets.identities(top);
        Optional<Path> stateDir = top.path(TopLevelSettings.STATE_DIR);
        if (stateDir.filter(Files::isRegularFile).isPresent()) {
            top.mistake(
                    TopLevelSettings.STATE_DIR,
                    stateDir.get() + " is a file.",
                    "Name a folder; it need not exist yet.");
        }
        Optional<Configuration.Standby> standby =
                StandbyReader.read(top, ports, network.media().address(), systems.anyEncryptsPackets());
        findings.throwIfMistaken();

        CoreConfig core = new CoreConfig(
                domain.orElseThrow(),
                top.find(TopLevelSettings.PSI).orElseGet(() -> new McpttId("sip:iwf@" + domain.orElseThrow())),
                top.get(TopLevelSettings.MAX_CALLS),
                top.get(TopLevelSettings.HOLD_TIME),
                floorTimers(top),
                systems.all(),
                groups,
                new Identities(domain.orElseThrow(), identities, channels.fleets()));
        return new Configuration(
                core,
                stateDir.orElseThrow(),
                network.sip(),
                network.media(),
                network.dscp(),
                channels.all(),
                systems.groupServers(network.sip().tls()),
                systems.keyServers(core),
                top.find(TopLevelSettings.WEB_LISTEN).orElse(null),
                standby.orElse(null),
                new Configuration.History(
                        top.get(TopLevelSettings.HISTORY_KEEP),
                        (long) top.get(TopLevelSettings.HISTORY_MEGABYTES) << 20),
                drivers,
                source,
                findings.warnings());
    }

    static Node.Mapping parse(ConfigurationText source) throws ConfigurationException {
        Findings findings = new Findings(source.file());
        requireSmall(source, findings);
        try {
            Node root = YamlTree.parse(source.text());
            if (root instanceof Node.Mapping mapping) {
                return mapping;
            }
            findings.mistake(
                    root.line(), "", "The file holds no keys.", "Start from the example, conf/crosspatch.yaml.");
        } catch (UnreadableYamlException e) {
            findings.mistake(e.line(), "", e.problem(), e.remedy());
        }
        throw findings.failure();
    }

    static ConfigurationText source(Path file) throws ConfigurationException {
        Findings findings = new Findings(file);
        String nameIt = "Give the configuration file's name after --config.";
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                findings.mistake(0, "", "The file is larger than " + MAX_MEGABYTES + " MB.", nameIt);
                throw findings.failure();
            }
            return new ConfigurationText(file, SavedText.decode(bytes));
        } catch (NoSuchFileException e) {
            findings.mistake(0, "", "There is no such file.", nameIt);
        } catch (AccessDeniedException e) {
            findings.mistake(0, "", "Permission to read the file is denied.", "Check who owns it and its folder.");
        } catch (IOException e) {
            findings.mistake(0, "", "The file cannot be read: " + e.getMessage() + ".", nameIt);
        }
        throw findings.failure();
    }

    private static Optional<String> ownDomain(ConfigEntry top) {
        Optional<McpttId> psi = top.find(TopLevelSettings.PSI);
        if (psi.filter(id -> id.domain().isEmpty()).isPresent()) {
            top.mistake(
                    TopLevelSettings.PSI,
                    "A telephone number cannot be the gateway's address.",
                    "Write it like sip:iwf@lmr.example.");
        }
        if (top.has(TopLevelSettings.DOMAIN)) {
            return top.find(TopLevelSettings.DOMAIN);
        }
        if (!top.has(TopLevelSettings.PSI)) {
            top.findings()
                    .mistake(
                            top.lineOf("gateway"),
                            TopLevelSettings.DOMAIN.key(),
                            "The gateway's own domain is missing.",
                            "Add it under gateway, like domain: lmr.example.");
        }
        return psi.map(McpttId::domain);
    }

    private static void requireSmall(ConfigurationText source, Findings findings) throws ConfigurationException {
        int length = source.text().length();
        if (length > MAX_BYTES || (length > MAX_BYTES / 3 && source.bytes().length > MAX_BYTES)) {
            findings.mistake(
                    0,
                    "",
                    "The file would be larger than " + MAX_MEGABYTES + " MB.",
                    "List fewer identities, or share the groups out over several gateways.");
            throw findings.failure();
        }
    }

    private static FloorTimers floorTimers(ConfigEntry top) {
        return new FloorTimers(
                top.get(TopLevelSettings.END_OF_SPEECH),
                top.get(TopLevelSettings.TALK_LIMIT),
                top.get(TopLevelSettings.REVOKE_GRACE),
                top.get(TopLevelSettings.SERVER_REPEAT),
                top.get(TopLevelSettings.REQUEST_REPEAT),
                top.get(TopLevelSettings.ATTEMPTS));
    }
}
