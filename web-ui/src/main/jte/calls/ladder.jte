@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.Ladder
@param Ladder ladder
!{var columns = 2 * ladder.parties().size();}
<table class="ladder parties-${ladder.parties().size()}">
  <colgroup><col class="offset"><col span="${columns}"></colgroup>
  <thead><tr><th>Seconds</th>@for(var party : ladder.parties())<th colspan="2"><span>${party}</span></th>@endfor</tr></thead>
  <tbody>
  @for(var rung : ladder.rungs())
    !{var step = rung.step(); var rest = columns - rung.first() - rung.span();}
    <tr class="${ValueTypes.spell(step.kind())}${step.trouble() ? " trouble" : ""}">
      <td class="time">${rung.offset()}</td>
      @if(rung.first() > 0)<td colspan="${rung.first()}"></td>@endif
      <td colspan="${rung.span()}" class="${rung.direction()}">
        <span class="unseen">${step.from()} to ${step.to()}:</span>
        @if(step.detail().isEmpty())
          <p class="rung">@if(step.trouble())@template.icon("warning")@endif ${step.label()}</p>
        @else
          <details open="${step.trouble() && step.kind() != CallHistory.Step.Kind.SIP}">
            <summary class="rung">@if(step.trouble())@template.icon("warning")@endif ${step.label()}</summary>
            <div class="detail">${step.detail()}</div>
          </details>
        @endif
      </td>
      @if(rest > 0)<td colspan="${rest}"></td>@endif
    </tr>
  @endfor
  </tbody>
</table>
