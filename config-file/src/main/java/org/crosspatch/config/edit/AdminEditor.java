package org.crosspatch.config.edit;

import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;

/** The editor, without a technician's limits. */
record AdminEditor(Editor editor) implements ConfigurationEditor {
    @Override
    public ConfigurationEditor asAdmin() {
        return this;
    }

    @Override
    public Schema schema() {
        return editor.schema();
    }

    @Override
    public Devices devices() {
        return editor.devices();
    }

    @Override
    public Current current() {
        return editor.current();
    }

    @Override
    public Preview preview(String revision, Map<String, Object> tree) throws RefusedException {
        return editor.preview(revision, tree, Rights.ADMIN);
    }

    @Override
    public Applied apply(String revision, Map<String, Object> tree, String author) throws RefusedException {
        return editor.apply(revision, tree, author, Rights.ADMIN);
    }

    @Override
    public List<Version> history() {
        return editor.history();
    }

    @Override
    public Preview previewRollback(long version) throws RefusedException {
        return editor.previewRollback(version, Rights.ADMIN);
    }

    @Override
    public Applied rollback(String revision, long version, String author) throws RefusedException {
        return editor.rollback(revision, version, author, Rights.ADMIN);
    }
}
