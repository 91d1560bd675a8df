@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.Ladder
@param Ladder ladder
!{var columns = 2 * ladder.parties().size();}
<table class="ladder parties-${ladder.parties().size()}">
  <colgroup><col class="offset"><col span="${columns}"></colgroup>
  <thead><tr><th>Seconds</th>@for(var party : ladder.parties())<th colspan="2"><span>${party}</span></th>@endfor</tr></thead>
  <tbody>
  @for(var row : ladder.rows())
    !{var step = row.step(); var rest = columns - row.first() - row.span();}
    <tr class="${ValueTypes.spell(step.kind())}${step.trouble() ? " trouble" : ""}">
      <td class="time">${row.offset()}</td>
      @if(row.first() > 0)<td colspan="${row.first()}"></td>@endif
      <td colspan="${row.span()}" class="${row.direction()}">
        <span class="unseen">${step.from()} to ${step.to()}:</span>
        @if(step.detail().isEmpty())
          <p class="step-label">@if(step.trouble())@template.icon("warning")@endif ${step.label()}</p>
        @else
          <details open="${step.trouble() && step.kind() != CallHistory.Step.Kind.SIP}">
            <summary class="step-label">@if(step.trouble())@template.icon("warning")@endif ${step.label()}</summary>
            <div class="detail">${step.detail()}</div>
          </details>
        @endif
      </td>
      @if(rest > 0)<td colspan="${rest}"></td>@endif
    </tr>
  @endfor
  </tbody>
</table>
