@import org.crosspatch.web.form.EntryEdit
@import org.crosspatch.web.form.FormSection
@import org.crosspatch.web.page.GuidePages
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param EntryEdit edit
@param boolean guided
!{var subject = edit.subject(); var view = edit.view(); var preview = edit.preview(); var path = subject.path() + "/edit";}
<form id="editor" class="sections editor" method="post" hx-post="${path}" hx-target="#editor" hx-swap="outerHTML" hx-sync="#editor:queue last" novalidate>
  <input type="hidden" name="name" value="${edit.name()}">
  <input type="hidden" name="revision" value="${edit.revision()}">
  <input type="hidden" name="base" value="${edit.base()}">
  <input type="hidden" name="guided" value="${String.valueOf(guided)}">
  @if(!edit.conflict().isEmpty())<p class="notice warn" role="alert">@template.icon("warning")<span>${edit.conflict()}</span></p>@endif
  @if(edit.mistakeCount() > 0)
    <div class="notice bad" role="alert" tabindex="-1" data-focus>
      @template.icon("cross")
      <div>
        @if(edit.isRemoving())<strong>It cannot be removed yet:</strong> other settings depend on it, and would then have these mistakes.
        @else<strong>${DisplayText.count(edit.mistakeCount(), "mistake")} to fix.</strong> Nothing has been changed.@endif
        @template.part.problems(view.elsewhere(), "")
      </div>
    </div>
  @endif
  @if(preview != null)
    <section class="card padded stack" tabindex="-1" data-focus>
      <h2>Check before applying</h2>
      @template.config.preview(preview)
    </section>
  @endif
  <fieldset class="sections" hidden="${preview != null}" disabled="${!page.mayChange()}">
    <div class="card padded fields">@for(var control : view.essentials())@template.config.control(control = control)@endfor</div>
    @for(var table : view.tables())
      <section class="card rows">
        <h2>${table.heading()}<small>${table.purpose()}</small></h2>
        <input type="hidden" name="rows.${table.key()}" value="${table.rows().size()}">
        @for(int i = 0; i < table.rows().size(); i++)
          <div class="row">
            <div class="fields">@for(var control : table.rows().get(i).essentials())@template.config.control(control = control)@endfor</div>
            <button type="button" class="quiet" name="action" value="drop ${table.key()} ${i}" hx-post="${path}" aria-label="Remove row ${i + 1} of ${table.heading()}">@template.icon("cross")</button>
            @template.config.fold(table.rows().get(i).more())
          </div>
        @endfor
        <p><button type="button" class="small" id="add-${table.key()}" name="action" value="add ${table.key()}" hx-post="${path}">@template.icon("plus") Add ${table.key().replaceAll("s$", "")}</button></p>
      </section>
    @endfor
    @if(!view.folds().isEmpty())<div class="card">@for(var fold : view.folds())@template.config.fold(fold)@endfor</div>@endif
  </fieldset>
  @if(page.mayChange())
    <div class="bar">
      @template.part.outcome()
      @if(preview != null)
        <button class="${edit.isRemoving() ? "danger" : "primary"}" name="action" value="${edit.isRemoving() ? "apply-removal" : "apply"}">${edit.isRemoving() ? "Remove " + subject.noun() : guided ? "Apply and continue" : "Apply"}</button>
        <button name="action" value="edit">Keep editing</button>
      @else
        <button class="primary" name="action" value="review">Review changes</button>
        <a class="button quiet" href="${guided ? GuidePages.after(subject) : subject.path()}">${guided ? "Skip this step" : "Cancel"}</a>
        @if(!edit.isNew() && !guided && subject != FormSection.SETTINGS)<button class="danger last" name="action" value="review-removal">Remove ${subject.noun()}…</button>@endif
      @endif
    </div>
  @endif
</form>
