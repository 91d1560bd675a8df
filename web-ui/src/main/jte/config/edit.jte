@import org.crosspatch.web.form.Edit
@import org.crosspatch.web.form.Subject
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.Words
@param Page page
@param Edit edit
@param boolean guided
!{var subject = edit.subject();}
@template.part.layout(page = page, here = guided ? "/guide" : subject.path(), lead = subject.purpose(),
  title = subject == Subject.SETTINGS ? (guided ? "Set up this gateway" : subject.title()) : edit.isNew() ? "New " + subject.noun() : Words.capital(subject.noun()) + " " + Words.id(edit.name()), content = @`
  @if(guided)@template.guide.steps(subject.key())@endif
  @template.config.state(page, edit.current())
  @template.config.form(page, edit, guided)
`)
