"use strict";

// Light or dark follows the device until the user chooses. This runs before the page is drawn, so nothing flashes.
{
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem("theme") ?? "";

  document.addEventListener("click", (event) => {
    if (event.target.closest("[data-theme-switch]")) {
      const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
      root.dataset.theme = dark ? "light" : "dark";
      localStorage.setItem("theme", root.dataset.theme);
    }
    const menu = event.target.closest("[data-menu]");
    menu?.setAttribute("aria-expanded", String(menu.getAttribute("aria-expanded") !== "true"));
  });
}
