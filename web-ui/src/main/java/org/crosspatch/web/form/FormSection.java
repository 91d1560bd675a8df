package org.crosspatch.web.form;

import org.crosspatch.core.settings.ValueTypes;

/** The parts of the configuration that have a form, in the order in which a new gateway is set up. */
public enum FormSection {
    SETTINGS(
            "",
            "Gateway settings",
            "this gateway",
            "",
            "How this gateway is known to MCPTT systems, and where they reach it."),
    SYSTEMS(
            "name",
            "MCPTT systems",
            "MCPTT system",
            "broadband",
            "The broadband push-to-talk service on the other side of the patch. Its administrator has the values that you need."),
    CHANNELS(
            "name",
            "Channels",
            "channel",
            "radio",
            "A link to radio equipment: a base station, a console or a donor radio."),
    GROUPS(
            "id",
            "Groups",
            "group",
            "patch",
            "A group is the patch: it joins talkgroups on your channels with MCPTT users, so that all hear each other.");

    private final String nameKey;
    private final String title;
    private final String noun;
    private final String icon;
    private final String purpose;

    FormSection(String nameKey, String title, String noun, String icon, String purpose) {
        this.nameKey = nameKey;
        this.title = title;
        this.noun = noun;
        this.icon = icon;
        this.purpose = purpose;
    }

    /** Its key in the file and its word in an address. */
    public String key() {
        return ValueTypes.spell(this);
    }

    public String path() {
        return "/config/" + key();
    }

    /** The key that tells its entries apart. */
    public String nameKey() {
        return nameKey;
    }

    public String title() {
        return title;
    }

    public String noun() {
        return noun;
    }

    public String icon() {
        return icon;
    }

    public String purpose() {
        return purpose;
    }
}
