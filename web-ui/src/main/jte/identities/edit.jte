@import org.crosspatch.web.page.IdentityPages
@import org.crosspatch.web.page.Page
@param Page page
@param IdentityPages.IdentityForm typed
@template.part.layout(page = page, title = typed.isNew() ? "New identity" : "Radio " + typed.name(), here = "/identities", content = @`@template.identities.form(typed)`)
