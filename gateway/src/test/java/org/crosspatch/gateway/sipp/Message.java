package org.crosspatch.gateway.sipp;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A message as SIPp received it. It is read by pattern, so that the gateway's own parser has no say. */
record Message(String text) {
    private static final Pattern XML_PART =
            Pattern.compile("(?is)\r\nContent-Type: *(application/[\\w.-]+\\+xml).*?\r\n\r\n(.*?)(?=\r\n--|\\z)");

    record XmlPart(String type, String xml) {}

    String startLine() {
        return text.substring(0, text.indexOf('\r'));
    }

    /** {@code BYE} for a request; {@code 200 BYE} for a response. */
    String kind() {
        String[] words = startLine().split(" ");
        return words[0].equals("SIP/2.0") ? words[1] + " " + header("CSeq").split(" ")[1] : words[0];
    }

    /** All values of a header, joined by commas; empty if there is none. */
    String header(String name) {
        return Pattern.compile("(?im)^" + name + ": *(.*)$")
                .matcher(text.substring(0, text.indexOf("\r\n\r\n")))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.joining(", "));
    }

    /** The codes of its MCPTT warnings. */
    List<Integer> warnings() {
        return Pattern.compile("399 \\S+ \"(\\d{3}) ")
                .matcher(header("Warning"))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
    }

    int sequence() {
        return Integer.parseInt(header("CSeq").split(" ")[0]);
    }

    String contactUri() {
        return header("Contact").replaceAll(".*?<(.*?)>.*", "$1");
    }

    /** The text within the first XML element of this name; empty if there is none. */
    String element(String name) {
        Matcher element = Pattern.compile("(?s)<" + name + "(?: [^>]*)?>(.*?)</" + name + ">")
                .matcher(text);
        return element.find() ? element.group(1).replaceAll("<[^>]*>", "").strip() : "";
    }

    /** The users that its conference document lists. */
    List<String> roster() {
        return Pattern.compile("<user entity=\"(.*?)\"")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    List<XmlPart> xmlParts() {
        return XML_PART.matcher(text)
                .results()
                .map(found -> new XmlPart(found.group(1), found.group(2)))
                .toList();
    }
}
