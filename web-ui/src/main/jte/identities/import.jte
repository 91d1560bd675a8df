@import org.crosspatch.web.page.Page
@param Page page
@template.part.layout(page = page, title = "Import identities", here = "/identities", lead = "You see what the file would do before anything changes.", content = @`
  <form class="sections editor" method="post" hx-post="/identities/preview" hx-trigger="change, submit" hx-encoding="multipart/form-data" hx-target="#preview" hx-swap="innerHTML">
    <div class="card padded fields">
      @template.part.input(label = "CSV file", name = "csv", type = "file", help = "With the columns radio, mcptt and alias, as any spreadsheet saves it.")
      <label class="field">
        <span class="label">Radios that the file does not list</span>
        <select name="mode"><option value="merge">Keep them</option><option value="replace">Remove them</option></select>
      </label>
    </div>
    @template.part.outcome()
    <div id="preview" class="sections" aria-live="polite"></div>
  </form>
`)
