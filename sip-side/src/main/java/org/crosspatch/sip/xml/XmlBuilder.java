package org.crosspatch.sip.xml;

/** An element being written. Text and attribute values are escaped, and characters that XML cannot hold are replaced. */
public final class XmlBuilder {
    private final String name;
    private final StringBuilder attributes = new StringBuilder();
    private final StringBuilder content = new StringBuilder();

    private XmlBuilder(String name) {
        this.name = name;
    }

    public static XmlBuilder element(String name) {
        return new XmlBuilder(name);
    }

    public XmlBuilder attribute(String key, Object value) {
        attributes.append(' ').append(key).append("=\"").append(escape(value)).append('"');
        return this;
    }

    /** Adds a child as it stands now. */
    public XmlBuilder add(XmlBuilder child) {
        content.append(child);
        return this;
    }

    /** Adds a child that holds only text. */
    public XmlBuilder add(String child, Object text) {
        XmlBuilder leaf = element(child);
        leaf.content.append(escape(text));
        return add(leaf);
    }

    public XmlBuilder add(XmlElement parsed) {
        content.append(parsed.toXml());
        return this;
    }

    public String toDocument() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n" + this;
    }

    @Override
    public String toString() {
        return "<" + name + attributes + (content.isEmpty() ? "/>" : ">" + content + "</" + name + ">");
    }

    private static String escape(Object value) {
        StringBuilder out = new StringBuilder();
        value.toString().codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
                default -> out.appendCodePoint(isXmlCharacter(c) ? c : 0xFFFD);
            }
        });
        return out.toString();
    }

    private static boolean isXmlCharacter(int c) {
        return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c > 0xFFFF;
    }
}
