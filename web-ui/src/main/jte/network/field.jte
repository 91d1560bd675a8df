@param String label
@param String name
@param String value
@param String help
<label class="field">
  <span class="label">${label}</span>
  <input name="${name}" value="${value}" autocomplete="off" autocapitalize="none" spellcheck="false">
  <span class="help">${help}</span>
</label>
