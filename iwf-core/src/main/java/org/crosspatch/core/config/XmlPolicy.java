package org.crosspatch.core.config;

/**
 * How XML bodies are protected on the hop to one partner system (TS 33.180 9.3). What is required is demanded in both directions.
 *
 * @param uriDomain the domain that marks an encrypted URI
 */
public record XmlPolicy(boolean encrypted, boolean signed, String uriDomain) {
    public static final XmlPolicy NONE = new XmlPolicy(false, false, "mc1-encryption.3gppnetwork.org");

    public boolean isOn() {
        return encrypted || signed;
    }
}
