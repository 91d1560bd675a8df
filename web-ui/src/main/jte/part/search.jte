@import org.crosspatch.web.page.Page
@param Page page
@param String hint
<form class="filters" role="search">
  <input type="search" name="q" value="${page.query("q")}" placeholder="${hint}" aria-label="${hint}">
  <button>Search</button>
</form>
