@import java.util.List
@import org.crosspatch.operations.status.Emergency
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.EmergencyText
@param String label
@param List<Emergency.Untold> untold
@param int count
@if(count > 0)
  <details class="untold" open="${count <= 3}">
    <summary>${label}: ${DisplayText.number(count)}</summary>
    @for(var each : untold)<small><strong>${EmergencyText.name(each.to())}:</strong> ${each.cause() == null ? "No answer." : DisplayText.plain(each.problem() + " " + each.remedy())}</small>@endfor
    @if(count > untold.size())<small>And ${DisplayText.number(count - untold.size())} more.</small>@endif
  </details>
@endif
