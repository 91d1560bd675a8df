@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<Live.Group> groups
@template.part.layout(page = page, title = "Overview", here = "/", actions = @`
  @if(!page.now().groups().isEmpty())
    <form class="filters" role="search" data-filters="board">
      <input type="search" name="q" value="${page.query("q")}" placeholder="Group, channel or talker" aria-label="Find a group, channel or talker">
      <select name="show" aria-label="Which groups">
        <option value="all">All groups</option>
        <option value="active" selected="${page.query("show").equals("active")}">In a call</option>
        <option value="trouble" selected="${page.query("show").equals("trouble")}">Need attention</option>
      </select>
    </form>
  @endif
`, content = @`
  <div id="board" class="sections" data-live="${page.keeping("/live/overview", "q", "show", "offset")}" data-every="400">@template.live.board(page, groups)</div>
`)
