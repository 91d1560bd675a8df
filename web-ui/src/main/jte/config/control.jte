@import org.crosspatch.web.form.Control
@param Control control
@param boolean fixed = false
!{var id = control.id(); var invalid = control.mistakes().isEmpty() ? null : "true"; var help = id + "-help";}
@if(control.style() == Control.Style.CARDS || control.style() == Control.Style.CHECKBOXES)
  !{var cards = control.style() == Control.Style.CARDS;}
  <fieldset class="field wide" aria-describedby="${help}">
    <legend class="label">${control.label()}</legend>
    <div class="${cards ? "choices" : "checks"}">
      @for(var option : control.options())
        @if(cards)
          <label><input type="radio" id="${id}-${option.value()}" name="${control.name()}" value="${option.value()}" checked="${option.chosen()}" aria-invalid="${invalid}" hx-post="/config/channels/edit" hx-trigger="change"><span><strong>${option.value()}</strong><small>${option.label()}</small></span></label>
        @else
          <label><input type="checkbox" name="${control.name()}" value="${option.value()}" checked="${option.chosen()}" aria-invalid="${invalid}">${option.label()}</label>
        @endif
      @endfor
    </div>
    @template.config.help(control)
  </fieldset>
@else
  <div class="field">
    <label class="label" for="${id}">${control.label()}@if(control.required()) <span class="muted">required</span>@endif</label>
    @if(control.style() == Control.Style.SELECT)
      <select id="${id}" name="${control.name()}" aria-invalid="${invalid}" aria-describedby="${help}">
        <option value="">${control.hint()}</option>
        @for(var option : control.options())<option value="${option.value()}" selected="${option.chosen()}">${option.label()}</option>@endfor
      </select>
    @elseif(control.style() == Control.Style.LINES)
      <textarea id="${id}" name="${control.name()}" rows="3" spellcheck="false" aria-invalid="${invalid}" aria-describedby="${help}">${control.value()}</textarea>
    @else
      !{var secret = control.style() == Control.Style.SECRET;}
      <input id="${id}" name="${control.name()}" type="${secret ? "password" : "text"}" value="${control.value()}" placeholder="${control.hint()}" readonly="${fixed}"
             list="${control.options().isEmpty() ? null : id + "-list"}" autocomplete="${secret ? "new-password" : "off"}" autocapitalize="none" spellcheck="false" aria-invalid="${invalid}" aria-describedby="${help}">
      @if(!control.options().isEmpty())<datalist id="${id}-list">@for(var option : control.options())<option value="${option.value()}"></option>@endfor</datalist>@endif
    @endif
    @template.config.help(control)
  </div>
@endif
