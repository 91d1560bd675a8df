@import org.crosspatch.web.form.EntryEdit
@import org.crosspatch.web.form.FormSection
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param EntryEdit edit
@param boolean guided
!{var subject = edit.subject();}
@template.part.layout(page = page, here = guided ? "/guide" : subject.path(), lead = subject.purpose(),
  title = subject == FormSection.SETTINGS ? (guided ? "Set up this gateway" : subject.title()) : edit.isNew() ? "New " + subject.noun() : DisplayText.capital(subject.noun()) + " " + DisplayText.id(edit.name()), content = @`
  @if(guided)@template.guide.steps(subject.key())@endif
  @template.config.state(page, edit.current())
  @if(subject == FormSection.SYSTEMS && !edit.isNew() && page.mayChange())@template.config.systemTest(edit.name())@endif
  @template.config.form(page, edit, guided)
`)
