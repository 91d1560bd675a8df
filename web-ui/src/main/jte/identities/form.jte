@import org.crosspatch.web.page.IdentityPages
@param IdentityPages.IdentityForm typed
<form id="editor" class="sections editor" method="post" hx-post="/identities/edit" hx-target="#editor" hx-swap="outerHTML" novalidate>
  <input type="hidden" name="revision" value="${typed.revision()}">
  @if(!typed.isNew())<input type="hidden" name="fleet" value="${typed.fleet()}">@endif
  <input type="hidden" name="new" value="${String.valueOf(typed.isNew())}">
  @if(!typed.elsewhere().isEmpty())<div class="notice bad" role="alert">@template.icon("cross")@template.part.problems(typed.elsewhere(), "")</div>@endif
  <div class="card padded fields">@for(var control : typed.controls())@template.config.control(control, !typed.isNew() && (control.path().equals("radio") || control.path().equals("fleet")))@endfor</div>
  <div class="bar">
    @template.part.outcome()
    <button class="primary">Save</button>
    <a class="button quiet" href="/identities">Cancel</a>
    @if(!typed.isNew())<button type="button" class="danger last" name="radio" value="${typed.radio()}" hx-post="/identities/remove" hx-confirm="Remove radio ${typed.name()}? It will go by its number.">Remove identity</button>@endif
  </div>
</form>
