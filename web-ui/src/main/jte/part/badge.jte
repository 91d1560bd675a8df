@param String tone
@param String icon
@param String label
<span class="badge ${tone}">@template.icon(icon)${label}</span>
