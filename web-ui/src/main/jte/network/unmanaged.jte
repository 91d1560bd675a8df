@import org.crosspatch.web.page.Page
@param Page page
@template.part.layout(page = page, title = "Network", here = "/network", content = @`
  <section class="card padded">
    <p>This machine was not installed from the Crosspatch image, so its addresses are set with its own tools. Ask its administrator.</p>
    <p class="muted">Which of them the gateway uses is under <a href="/config/settings">Gateway settings</a>.</p>
  </section>
`)
