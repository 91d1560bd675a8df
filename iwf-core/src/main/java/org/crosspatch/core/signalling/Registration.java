package org.crosspatch.core.signalling;

/** The gateway's registration at a partner system. The stack renews it, and keeps trying if it fails. */
public interface Registration {
    /** Registers again now. */
    void renew();

    /** Unregisters. The listener hears no more. */
    void cancel();

    /** Hears the final response to each REGISTER, on the control loop. */
    interface Listener {
        void onResponse(Response response);
    }
}
