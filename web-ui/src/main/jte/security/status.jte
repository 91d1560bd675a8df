@import org.crosspatch.operations.security.Security
@param Security.Status status
@if(status == Security.Status.REQUIRED)@template.part.badge("good", "lock", "Required")
@elseif(status == Security.Status.NOT_READY)@template.part.badge("bad", "warning", "Not ready")
@else<span class="muted">Off</span>
@endif
