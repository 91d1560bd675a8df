package org.crosspatch.core.address;

/** The URI of an MCPTT group, temporary or not. */
public record GroupId(McpttId uri) {
    /** Throws {@link IllegalArgumentException} if the text is no SIP or tel URI. */
    public static GroupId of(String uri) {
        return new GroupId(new McpttId(uri));
    }

    public String domain() {
        return uri.domain();
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
