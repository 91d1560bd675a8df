package org.crosspatch.config.edit;

import java.util.List;
import org.crosspatch.core.settings.Mistake;

/** What an author may change. It is asked before a text is read as a configuration, as that opens files and loads plugins. */
interface Rights {
    Rights ADMIN = (stored, typed, wanted) -> List.of();
    Rights TECHNICIAN = TechnicianLimits::objections;

    /**
     * What the author may not do, each at its field.
     *
     * @param typed as {@code wanted}, but with the secrets blank that the author did not type
     */
    List<Mistake> objections(SectionValues stored, SectionValues typed, SectionValues wanted);
}
