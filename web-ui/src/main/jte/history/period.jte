@import org.crosspatch.web.page.Page
@param Page page
<label class="field"><span class="label">From</span><input type="datetime-local" name="from" value="${page.query("from")}"></label>
<label class="field"><span class="label">Until</span><input type="datetime-local" name="until" value="${page.query("until")}"></label>
<button>Search</button>
