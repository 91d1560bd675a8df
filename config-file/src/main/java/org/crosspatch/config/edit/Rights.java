package org.crosspatch.config.edit;

import java.util.List;
import org.crosspatch.core.settings.Mistake;

/** What an author may change. It is asked before a text is read as a configuration, as that opens files and loads plugins. */
public enum Rights {
    TECHNICIAN,
    ADMIN;

    /**
     * What the author may not do, each at its field.
     *
     * @param typed as {@code wanted}, but with the secrets blank that the author did not type
     */
    List<Mistake> violations(SectionValues stored, SectionValues typed, SectionValues wanted) {
        return this == ADMIN ? List.of() : TechnicianLimits.violations(stored, typed, wanted);
    }
}
