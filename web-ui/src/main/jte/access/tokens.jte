@import java.util.List
@import org.crosspatch.web.account.Accounts
@import org.crosspatch.web.page.Page
@param Page page
@param List<Accounts.Token> tokens
@param String secret
@template.part.layout(page = page, title = "API tokens", here = "/tokens", lead = "A token lets a program use the API and read the metrics, with the role that you give it.",
  actions = @`<a class="button" href="/api/v1/openapi.json">OpenAPI description</a>`,
  content = @`@template.access.tokenList(page, tokens, secret)`)
