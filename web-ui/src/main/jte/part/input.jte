@param String label
@param String name
@param String type = "text"
@param String complete = "off"
@param String help = ""
@param boolean focus = false
<label class="field">
  <span class="label">${label}</span>
  <input name="${name}" type="${type}" autocomplete="${complete}" autocapitalize="none" spellcheck="false" autofocus="${focus}" required>
  @if(!help.isEmpty())<span class="help">${help}</span>@endif
</label>
