@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.web.page.Page
@param Page page
@template.part.layout(page = page, title = "Your account", here = "/account", lead = "You are " + page.caller().name() + ", with the role " + ValueTypes.spell(page.caller().role()) + ".", content = @`
  <form class="card padded stack narrow" method="post" hx-post="/account">
    <h2>Change your password</h2>
    @template.part.input(label = "Present password", name = "current", type = "password", complete = "current-password")
    @template.access.newPassword()
    @template.part.outcome()
    <div><button class="primary">Change password</button></div>
  </form>
`)
