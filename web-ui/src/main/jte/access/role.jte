@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.web.account.Role
@import org.crosspatch.web.page.DisplayText
@param Role chosen
<label class="field">
  <span class="label">Role</span>
  <select name="role">
    @for(var role : Role.values())<option value="${ValueTypes.spell(role)}" selected="${role == chosen}">${DisplayText.sentence(role)}</option>@endfor
  </select>
</label>
