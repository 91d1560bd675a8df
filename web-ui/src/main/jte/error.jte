@import org.crosspatch.web.http.Failure
@param Failure failure
@template.part.bare(title = failure.status() == 404 ? "Not found" : failure.status() == 403 ? "Not allowed" : "That did not work", banner = true, content = @`
  <p>${failure.body().error()}</p>
  <p><a class="button primary" href="/">Go to the overview</a></p>
`)
