@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.page.Page
@param Page page
@param ConfigurationEditor.Current current
@if(!current.mistakes().isEmpty())
  <div class="notice bad">@template.icon("cross")<div><strong>The file was edited on disk, and has mistakes.</strong> The gateway goes on with what it had. Fix the file, or go back to an <a href="/changes">earlier version</a>.@template.part.problems(problems = current.mistakes())</div></div>
@elseif(!current.inForce())
  <div class="notice warn">@template.icon("warning")<p class="grow"><strong>The file was edited on disk.</strong> These pages show it, but it is not in force yet.</p>@if(page.mayChange())<a href="/changes/file">Review and apply</a>@endif</div>
@endif
@if(!current.awaitingRestart().isEmpty())
  <div class="notice warn">@template.icon("repeat")<p class="grow"><strong>Restart the gateway to finish.</strong> ${String.join(" ", current.awaitingRestart())}</p>@if(page.mayChange())@template.config.restart()@endif</div>
@endif
