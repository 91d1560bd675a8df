@param String here
@param String href
@param String icon
@param String label
<a href="${href}" aria-current="${here.equals(href) ? "page" : null}">@template.icon(icon)<span>${label}</span></a>
