package org.crosspatch.web.http;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.config.HeapLimits;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.web.account.Caller;
import org.crosspatch.web.account.Session;
import org.crosspatch.web.store.Json;
import org.jspecify.annotations.Nullable;

/** A request that was admitted, with all of its body. */
public final class WebRequest {
    private final RequestHead head;
    private final @Nullable Caller caller;
    private final FormData form;
    private final byte[] body;
    private final BooleanSupplier stillAllowed;
    private String note;
    private boolean changedNothing;

    WebRequest(RequestHead head, @Nullable Caller caller, byte[] body, BooleanSupplier stillAllowed)
            throws RefusedException {
        this.stillAllowed = stillAllowed;
        this.head = head;
        this.caller = caller;
        this.body = body;
        // curl labels any body as a form unless told otherwise.
        boolean fromPage = head.isFromScript() || !Route.isForPrograms(head.path());
        this.form = FormData.parse(head.query(), fromPage ? head.header("Content-Type") : "", body);
        this.note = String.join(", ", head.parameters().values());
    }

    public String path() {
        return head.path();
    }

    public String address() {
        return head.address();
    }

    /** Only routes that need a login have one. */
    public Caller caller() {
        return Objects.requireNonNull(caller);
    }

    public Optional<Session> session() {
        return Optional.ofNullable(caller).map(Caller::session);
    }

    /** A parameter of the path, the form or the query, exactly as sent; empty if there is none. */
    public String text(String name) {
        return head.parameters()
                .getOrDefault(name, all(name).stream().findFirst().orElse(""));
    }

    public List<String> all(String name) {
        return form.fields().getOrDefault(name, List.of());
    }

    public <T> Optional<T> find(String name, ValueType<T> type) throws RefusedException {
        try {
            return text(name).isBlank() ? Optional.empty() : Optional.of(type.parse(text(name)));
        } catch (BadValueException e) {
            throw invalid(name + ": " + e.getMessage());
        }
    }

    public <T> T get(String name, ValueType<T> type) throws RefusedException {
        return find(name, type).orElseThrow(() -> invalid("Give a value for " + name + "."));
    }

    public int number(String name) throws RefusedException {
        return get(name, ValueTypes.integer(0, Integer.MAX_VALUE));
    }

    /** A number that the gateway gave out, such as a call's. */
    public long serial(String name) throws RefusedException {
        if (!text(name).matches("\\d{1,18}")) {
            throw invalid(name + ": '" + text(name) + "' is not a number. Copy it from the list.");
        }
        return Long.parseLong(text(name));
    }

    /** Where a page of a list starts. */
    public int offset() throws RefusedException {
        return find("offset", ValueTypes.integer(0, 100_000_000)).orElse(0);
    }

    /** How long a page of a list may be. */
    public int limit(int most) throws RefusedException {
        return find("limit", ValueTypes.integer(1, most)).orElse(100);
    }

    /** Whether its caller would still be let in, for an answer that goes on and on. It may block. */
    public boolean isStillAllowed() {
        return stillAllowed.getAsBoolean();
    }

    /** An uploaded file; empty if none was chosen. */
    public byte[] file(String name) {
        return form.files().getOrDefault(name, new byte[0]);
    }

    public byte[] body() {
        return body;
    }

    /** The body as a record, of which every part that is not {@link Nullable} must be given. */
    public <T extends Record> T json(Class<T> type) throws RefusedException {
        String keys = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .collect(Collectors.joining(", "));
        try {
            T value = Json.read(body.length == 0 ? new byte[] {'{', '}'} : body, type);
            for (RecordComponent part : type.getRecordComponents()) {
                if (part.getAccessor().invoke(value) == null
                        && !part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    throw invalid("The body has no '" + part.getName() + "'. Send a JSON object with: " + keys + ".");
                }
            }
            return value;
        } catch (IOException e) {
            if (e instanceof StreamConstraintsException || e.getCause() instanceof StreamConstraintsException) {
                throw invalid(
                        "The body is nested more than " + Json.MAX_DEPTH + " deep, has more than " + Json.MAX_TOKENS
                                + " keys, values and brackets, or has one that is far too long. " + HeapLimits.REMEDY);
            }
            String key = e instanceof JsonMappingException at && !at.getPath().isEmpty()
                    ? " at '" + at.getPath().get(0).getFieldName() + "'"
                    : "";
            throw invalid("The body cannot be read" + key + ". Send a JSON object with: " + keys + ".");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Says for the audit log what the request is about. Never a secret. */
    public void note(String detail) {
        note = detail;
    }

    /** Keeps a request that only showed something out of the audit log. */
    public void changedNothing() {
        changedNothing = true;
    }

    public Reply redirect(String location) {
        return head.redirect(location);
    }

    /** Goes to a page that first says what was done. */
    public Reply redirect(String location, String done) {
        return redirect(location, new ActionResult(true, done));
    }

    public Reply redirect(String location, ActionResult result) {
        session().ifPresent(session -> session.setMessage(result));
        return redirect(location);
    }

    /** Says what became of an action. A page shows the sentence; a program gets 204, or 202 with it if the action is not complete. */
    public Reply report(ActionResult result) {
        note = note + ": " + result.message();
        if (head.isFromScript()) {
            return Reply.text(result.complete() ? 200 : 202, result.message());
        }
        return result.complete() ? Reply.empty() : Reply.json(202, result);
    }

    public static RefusedException invalid(String message) {
        return new RefusedException(RefusedException.Reason.INVALID, message);
    }

    Optional<String> auditNote() {
        return changedNothing ? Optional.empty() : Optional.of(note);
    }
}
