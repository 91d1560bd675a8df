@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.page.DisplayText
@param ConfigurationEditor.Preview preview
@if(!preview.mistakes().isEmpty())
  <div class="notice bad">@template.icon("cross")<div><strong>This cannot be applied.</strong>@template.part.problems(problems = preview.mistakes())</div></div>
@else
  @for(var ended : preview.endedEmergencies())
    <div class="notice bad" role="alert">
      @template.icon("siren")
      <div>
        <strong>Somebody may need help.</strong> ${DisplayText.plain(ended.warning())} Nothing is changed unless you tick this box.
        @template.config.endEmergency(ended.group(), "Remove " + DisplayText.id(ended.group()) + " all the same")
      </div>
    </div>
  @endfor
  <ul class="changes">@for(var change : preview.changes())<li>${change}</li>@else<li>Nothing changes.</li>@endfor</ul>
  @if(preview.interruptions().isEmpty() && preview.endedEmergencies().isEmpty())<p class="notice good">@template.icon("check")<span>No link or call is interrupted.</span></p>
  @elseif(!preview.interruptions().isEmpty())<div class="notice warn">@template.icon("warning")<div><strong>This interrupts service.</strong>@for(var each : preview.interruptions())<p>${each}</p>@endfor</div></div>@endif
  @if(!preview.needsRestart().isEmpty())<div class="notice warn">@template.icon("repeat")<div><strong>This needs a restart.</strong>@for(var each : preview.needsRestart())<p>${each}</p>@endfor</div></div>@endif
  @if(!preview.warnings().isEmpty())<div class="notice warn">@template.icon("warning")<div><strong>Worth checking.</strong>@template.part.problems(preview.warnings(), "")</div></div>@endif
  @if(!preview.diff().isBlank())
    !{var lines = preview.diff().lines().filter(line -> !line.startsWith("+++ ") && !line.startsWith("--- ")).toList();}
    <details open="${lines.size() <= 30}">
      <summary>The change to the file</summary>
      <div class="diff" tabindex="0">
        @for(var line : lines.stream().limit(1000).toList())<div class="${line.startsWith("+") ? "added" : line.startsWith("-") ? "removed" : null}">${line}</div>@endfor
        @if(lines.size() > 1000)<div>And ${DisplayText.count(lines.size() - 1000, "more line")}.</div>@endif
      </div>
    </details>
  @endif
@endif
