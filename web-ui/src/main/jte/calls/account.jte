@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.operations.history.Speech
@import org.crosspatch.web.page.CallText
@import org.crosspatch.web.page.DisplayText
@param CallHistory.Over over
!{var label = CallText.speech(over); var speech = over.speech();}
@if(speech == Speech.DELIVERED)@template.part.badge("good", "check", label)
@elseif(speech == Speech.LOST)@template.part.badge("bad", "cross", label)
@elseif(speech == Speech.UNKNOWN)@template.part.badge("warn", "warning", label)
@else@template.part.badge("", "clock", label)
@endif
@if(CallText.isSaidOnce(over, over.loss()))<p>${DisplayText.plain(over.loss().toString())}</p>@endif
@if(speech != Speech.NONE && !over.destinations().isEmpty())
  <details open="${speech != Speech.DELIVERED && over.destinations().size() <= 8}">
    <summary>${DisplayText.count(over.destinations().size() + over.destinationsLeftOut(), "destination")}</summary>
    <ul>
      @for(var entry : over.destinations())
        !{var loss = entry.loss();}
        <li>
          <strong>${CallText.recipient(entry.to())}:</strong> <span class="${loss != null && loss.cause().isFault() ? "fault" : null}">${CallText.result(entry, over)}</span>
          @if(loss != null && !CallText.isSaidOnce(over, loss))<small>${DisplayText.plain(loss.toString())}</small>@endif
        </li>
      @endfor
      @if(over.destinationsLeftOut() > 0)<li><small>${over.destinationsLeftOut()} more are not stored.</small></li>@endif
    </ul>
  </details>
@endif
