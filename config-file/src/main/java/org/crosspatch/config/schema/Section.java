package org.crosspatch.config.schema;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.settings.Setting;

/**
 * The keys of the file's top level, or of each entry in one of its lists.
 *
 * @param key the list's key; empty for the top level
 * @param lists the lists of entries inside it
 */
public record Section(String key, List<Setting<?>> settings, List<Section> lists) {
    /** The same section with a driver's keys added. */
    public Section plus(List<Setting<?>> more) {
        return new Section(key, Stream.concat(settings.stream(), more.stream()).toList(), lists);
    }
}
