package org.crosspatch.config;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.crosspatch.config.schema.CommonChannelSettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.driver.Driver;

/** Finds the drivers that are built in and those in the jars of the plugin folder. */
final class DriverLoader {
    /** The file is read at each preview. A jar that has not changed keeps its classes, so that its channels stay open. */
    private static final Map<Jar, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private record Jar(URI place, FileTime changed, long size) {}

    private final ConfigEntry top;
    private final Map<String, Driver> byName = new TreeMap<>();

    private DriverLoader(ConfigEntry top) {
        this.top = top;
    }

    /** Each driver under its name in lower case. */
    static Map<String, Driver> find(ConfigEntry top) {
        DriverLoader drivers = new DriverLoader(top);
        ServiceLoader.load(Driver.class, DriverLoader.class.getClassLoader())
                .forEach(driver -> drivers.byName.put(driver.name().toLowerCase(Locale.ROOT), driver));
        top.path(TopLevelSettings.PLUGIN_DIR).ifPresent(drivers::loadFolder);
        return drivers.byName;
    }

    private void loadFolder(Path folder) {
        if (!top.has(TopLevelSettings.PLUGIN_DIR) && !Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .forEach(this::loadJar);
        } catch (IOException e) {
            top.mistake(
                    TopLevelSettings.PLUGIN_DIR,
                    "The folder " + folder + " cannot be read.",
                    "Create it, or check its name and owner.");
        }
    }

    /** Each jar has a class loader of its own, which stays open for as long as its drivers may be used. */
    private void loadJar(Path jar) {
        try {
            // A class loader passes over a damaged jar in silence.
            new JarFile(jar.toFile()).close();
            URL[] place = {jar.toUri().toURL()};
            ClassLoader loader = LOADERS.computeIfAbsent(
                    new Jar(jar.toUri(), Files.getLastModifiedTime(jar), Files.size(jar)),
                    any -> new URLClassLoader(place, DriverLoader.class.getClassLoader()));
            List<Driver> found = ServiceLoader.load(Driver.class, loader).stream()
                    .filter(provider -> loader.equals(provider.type().getClassLoader()))
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (found.isEmpty()) {
                top.warning(
                        TopLevelSettings.PLUGIN_DIR.key(),
                        jar.getFileName() + " adds no driver.",
                        "Remove it, unless another plugin needs it.");
            }
            found.forEach(driver -> add(driver, jar));
        } catch (IOException | ServiceConfigurationError | LinkageError | RuntimeException e) {
            top.mistake(
                    TopLevelSettings.PLUGIN_DIR,
                    "The plugin " + jar.getFileName() + " cannot be loaded (" + e.getMessage() + ").",
                    "Copy it again, get one built for this version of Crosspatch, or remove it from " + jar.getParent()
                            + ".");
        }
    }

    private void add(Driver driver, Path jar) {
        Set<String> keys = new HashSet<>();
        if (!CommonChannelSettings.RESERVED.plus(driver.settings()).settings().stream()
                .allMatch(setting -> keys.add(setting.key()))) {
            throw new IllegalArgumentException("it describes a key twice, or one that every channel has");
        }
        if (byName.putIfAbsent(driver.name().toLowerCase(Locale.ROOT), driver) != null) {
            top.mistake(
                    TopLevelSettings.PLUGIN_DIR,
                    "The plugin " + jar.getFileName() + " has a driver '" + driver.name()
                            + "', and there is one of that name already.",
                    "Remove one of the two.");
        }
    }
}
