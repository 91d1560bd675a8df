package org.crosspatch.web;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.web.api.AccessApi;
import org.crosspatch.web.api.AlarmsApi;
import org.crosspatch.web.api.BenchApi;
import org.crosspatch.web.api.CallsApi;
import org.crosspatch.web.api.ConfigurationApi;
import org.crosspatch.web.api.EmergenciesApi;
import org.crosspatch.web.api.IdentitiesApi;
import org.crosspatch.web.api.LiveApi;
import org.crosspatch.web.api.OpenApi;
import org.crosspatch.web.api.SecurityApi;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.page.AccessPages;
import org.crosspatch.web.page.CallPages;
import org.crosspatch.web.page.ChangeHistoryPages;
import org.crosspatch.web.page.ConfigurationPages;
import org.crosspatch.web.page.GuidePages;
import org.crosspatch.web.page.HistoryPages;
import org.crosspatch.web.page.IdentityPages;
import org.crosspatch.web.page.LivePages;
import org.crosspatch.web.page.NetworkPages;
import org.crosspatch.web.page.SecurityPages;
import org.crosspatch.web.page.SignInPages;
import org.crosspatch.web.page.StaticFiles;
import org.crosspatch.web.page.Views;

/** The table of everything that the server answers. A new subject adds its part here. */
final class Routes {
    private Routes() {}

    static List<Route> all(Services services, Views views) {
        List<Route> api = joined(
                new LiveApi(services).routes(),
                new AlarmsApi(services).routes(),
                new EmergenciesApi(services).routes(),
                new ConfigurationApi(services).routes(),
                new IdentitiesApi(services).routes(),
                new BenchApi(services).routes(),
                new CallsApi(services).routes(),
                new SecurityApi(services).routes(),
                new AccessApi(services).routes());
        return joined(
                api,
                List.of(OpenApi.describing(api)),
                StaticFiles.routes(),
                new SignInPages(services, views).routes(),
                new LivePages(services, views).routes(),
                new HistoryPages(services, views).routes(),
                new GuidePages(services, views).routes(),
                new ConfigurationPages(services, views).routes(),
                new ChangeHistoryPages(services, views).routes(),
                new IdentityPages(services, views).routes(),
                new CallPages(services, views).routes(),
                new NetworkPages(services, views).routes(),
                new SecurityPages(services, views).routes(),
                new AccessPages(services, views).routes());
    }

    @SafeVarargs
    private static List<Route> joined(List<Route>... parts) {
        List<Route> all = new ArrayList<>();
        for (List<Route> part : parts) {
            all.addAll(part);
        }
        return List.copyOf(all);
    }
}
