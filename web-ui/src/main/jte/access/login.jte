@param String next
@template.part.bare(title = "Sign in", content = @`
  <form class="stack" method="post" hx-post="/login">
    <input type="hidden" name="next" value="${next}">
    @template.part.input(label = "Name", name = "name", complete = "username", focus = true)
    @template.part.input(label = "Password", name = "password", type = "password", complete = "current-password")
    @template.part.outcome()
    <button class="primary">Sign in</button>
  </form>
  <p class="help">Lost your password? An admin can reset it, or run <code>crosspatch accounts reset-password</code> on the gateway's console.</p>
`)
