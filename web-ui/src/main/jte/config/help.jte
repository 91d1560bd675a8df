@import org.crosspatch.web.form.Control
@param Control control
<div id="${control.id()}-help">
  @for(var mistake : control.mistakes())<p class="mistake">@template.icon("cross")<span>${mistake}</span></p>@endfor
  <p class="help">${control.help()}@if(control.needsRestart()) A change needs a restart.@endif</p>
</div>
