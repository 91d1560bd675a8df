@import gg.jte.Content
@param String icon
@param String title
@param Content content
<div class="empty">
  @template.icon(icon)
  <h2>${title}</h2>
  ${content}
</div>
