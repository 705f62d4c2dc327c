// Loaded in the head, so that the first paint has the right colours.
(() => {
  const key = "casimir.theme";
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = null;
  try {
    chosen = localStorage.getItem(key);
  } catch {
    // Storage is switched off: the system's choice holds.
  }

  function apply() {
    const theme = chosen ?? (system.matches ? "dark" : "light");
    if (root.dataset.theme !== theme) {
      root.dataset.theme = theme;
      dispatchEvent(new Event("themechange"));
    }
  }

  document.addEventListener("click", event => {
    if (!event.target.closest("[data-theme-toggle]")) return;
    chosen = root.dataset.theme === "dark" ? "light" : "dark";
    apply();
    try {
      localStorage.setItem(key, chosen);
    } catch {
      // The choice then lasts until the page is left.
    }
  });

  system.addEventListener("change", apply);
  // Blazor's enhanced navigation resets the root's attributes.
  new MutationObserver(apply).observe(root, { attributeFilter: ["data-theme"] });
  apply();
})();
