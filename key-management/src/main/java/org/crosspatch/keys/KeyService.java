package org.crosspatch.keys;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.XmlKeys;

/**
 * The gateway's keys, for administrators and for the protection of XML. Any thread may call it. A method that throws
 * {@link KeyException} waits for the disk, and an import may compute for seconds: keep those off the loops. The others
 * never block.
 */
public interface KeyService {
    /** Every key, by purpose and owner; never its material. */
    List<KeyInfo> list();

    /** Adds a GMK, or replaces the group's key of that id. Older keys stay, to open what others still send with them. */
    KeyInfo enterGroupKey(GroupId group, KeyEntry entry) throws KeyException;

    /** Adds an SPK likewise, for the partner system of that name. */
    KeyInfo enterSystemKey(String system, KeyEntry entry) throws KeyException;

    /** Deletes a key as {@link #list} names it. */
    void delete(KeyInfo.Purpose purpose, String owner, String id) throws KeyException;

    /**
     * Checks and keeps identity keys.
     *
     * @param files a KMS's answers to an init and a keyprov request, in one file or two; the first may be left out if
     *     keys of that KMS are held already
     */
    List<KeyInfo> importIdentityKeys(List<byte[]> files) throws KeyException;

    /**
     * Opens an I_MESSAGE, or those of a GKTP document, with the identity keys, and keeps the group keys.
     *
     * @param signer the identity of the group server that must have signed them
     */
    List<KeyInfo> importGroupKeys(GroupId group, String signer, byte[] file) throws KeyException;

    /**
     * The keys to protect XML for a system with, from its SPK in use.
     *
     * @param user the MCPTT ID that goes into the derivation
     */
    Optional<XmlKeys> xmlKeys(String system, String user);

    /** The keys to open XML with that names one of a system's SPKs. */
    Optional<XmlKeys> xmlKeys(String system, String user, KeyId id);

    /** One for each partner system that has a KMS. */
    List<KmsState> kmsStates();
}
