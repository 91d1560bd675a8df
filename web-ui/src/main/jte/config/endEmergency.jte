@import org.crosspatch.web.api.ConfigurationApi
@param String group
@param String label
<div class="checks"><label><input type="checkbox" name="${ConfigurationApi.END_EMERGENCY}" value="${group}">${label}</label></div>
