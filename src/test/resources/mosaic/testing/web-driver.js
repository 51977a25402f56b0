// What `WebDriverUser` needs in the page.
window.scriptErrors = [];
addEventListener("error", ({ message }) => window.scriptErrors.push(message));
addEventListener("unhandledrejection", ({ reason }) => window.scriptErrors.push(`${reason}`));

window.shownAt = (path) => {
  const found = document.evaluate(path, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const items = Array.from({ length: found.snapshotLength }, (_, i) => found.snapshotItem(i));
  return items.find((item) => item.offsetWidth > 0 && !item.disabled);
};

// The middle of something, once it has stopped moving and nothing covers it.
window.middleOf = (path) => {
  const item = window.shownAt(path);
  if (!item) return null;
  item.scrollIntoView({ block: "nearest" });
  const { x, y, width, height } = item.getBoundingClientRect();
  const middle = [Math.round(x + width / 2), Math.round(y + height / 2)];
  const isStill = `${middle}` === `${window.lastMiddle}`;
  window.lastMiddle = middle;
  return isStill && item.contains(document.elementFromPoint(...middle)) ? middle : null;
};

// WebDriver cannot work the system's dialogs for opening and saving files, so they are kept shut.
document.addEventListener("click", async (event) => {
  if (!event.target.matches("input[type=file], a[download]")) return;
  event.preventDefault();
  if (!event.target.href) return;
  const reader = new FileReader();
  reader.onload = () => {
    window.downloaded = reader.result.split(",")[1];
  };
  reader.readAsDataURL(await (await fetch(event.target.href)).blob());
});
