// What every page shares: saving a file, the clipboard, menus and the connection.
window.casimir = {
  download(fileName, mimeType, text) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: mimeType }));
    link.download = fileName;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  },

  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // Plain http on a group's network has no clipboard API.
      const focused = document.activeElement;
      const area = Object.assign(document.createElement("textarea"), { value: text, className: "sr-only" });
      document.body.append(area);
      area.select();
      const copied = document.execCommand("copy");
      area.remove();
      focused?.focus();
      return copied;
    }
  },
};

document.addEventListener("click", event => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target) || event.target.closest(".menu-list :is(a, button)")) menu.open = false;
  }
  if (event.target.closest("[data-reload]")) location.reload();
  // A plain #fragment would resolve against <base> and leave the page.
  if (event.target.closest("[data-skip]")) document.querySelector("main").focus();
});

document.addEventListener("keydown", event => {
  const menu = event.key === "Escape" && document.querySelector("details.menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

// The server has forgotten this page, as after a restart. The address and the stored draft bring it all back.
document.addEventListener("components-reconnect-state-changed", event => {
  if (event.detail.state === "rejected") location.reload();
}, { capture: true });
