@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.page.Page
@param Page page
@param String title
@param String revision
@param ConfigurationEditor.Preview preview
@template.part.layout(page = page, title = title, here = "/changes", content = @`
  <form class="sections editor" method="post" hx-post="${page.request().path()}">
    <input type="hidden" name="revision" value="${revision}">
    <section class="card padded stack"><h2>Check before applying</h2>@template.config.preview(preview)</section>
    <div class="bar">
      @template.part.outcome()
      @if(preview.mistakes().isEmpty())<button class="primary">Apply</button>@endif
      <a class="button quiet" href="/changes">Cancel</a>
    </div>
  </form>
`)
